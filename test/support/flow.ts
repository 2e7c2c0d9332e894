import { centroid } from '#shared/common/vector';

const CARRIED_Z = -1.4;
const LANE_M = 0.5;
/** Faster than anyone walks, since the tests have to wait for it. */
const WALK_S = { least: 8, perM: 0.12 };

/** Moves about the Commission screen. */
export function flowOf({ page, click }) {
  const step = (title) => page.getByRole('region', { name: title, exact: true });
  return {
    step,
    next: (title) => click(`Next: ${title}`),
    turnTo: (title) => step('Checklist').getByRole('button', { name: title }).click(),
    verdict: (grade, reason) =>
      page
        .getByRole('status', { name: 'Verdict' })
        .filter({ has: page.getByText(grade, { exact: true }), hasText: reason })
        .waitFor(),
  };
}

/** Lays a simulator's stations down side by side, under the middle of these discs. */
export function restAll(tracker, discs, stationCount) {
  const [x, y] = centroid(discs.map(({ position }) => position));
  for (let station = 1; station <= stationCount; station++)
    tracker.room.motions.set(station, () => ({ position: [x + 0.1 * station, y, CARRIED_Z], euler: [0, 0, 0] }));
}

/** Carries station 1 up and down the lanes of a box, and back the same way, without end. */
export function carryThrough(tracker, { min, max }) {
  const [depthM, widthM] = [max[0] - min[0], max[1] - min[1]];
  const lanes = Math.ceil(depthM / LANE_M) + 1;
  const walkS = Math.max(WALK_S.least, WALK_S.perM * lanes * widthM);
  const toAndFro = (turns) => 1 - Math.abs((turns % 2) - 1);
  let startS;
  tracker.room.motions.set(1, (timeS) => {
    startS ??= timeS;
    const share = toAndFro((timeS - startS) / walkS);
    return {
      position: [min[0] + depthM * share, min[1] + widthM * toAndFro(share * lanes), CARRIED_Z],
      euler: [0, 0, 0],
    };
  });
}
