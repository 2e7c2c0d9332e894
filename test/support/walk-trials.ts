import { Walk } from '#shared/commissioning/walk/walk';
import { centroid } from '#shared/common/vector';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { ceilingStrips, wireUp } from '#shared/constellation/layouts';
import { WorkingArea } from '#shared/constellation/working-area';
import { SITES } from '#shared/simulator/sites';
import { rawTracker } from './raw-tracker';
import { carryRound, dice, SecondRoom } from './second-room';

const grid = (feet, rows, stripsPerRow, heightM) =>
  wireUp(ceilingStrips({ feet, rows, stripsPerRow, pitchM: 0.6096, heightM, isStaggered: true }));
const layout = ({ discs, rangeM }, x, y) => ({ discs, rangeM, walls: { x, y } });

export const LAYOUTS = {
  ceiling: layout(SITES.ceiling, [-1.8, 1.8], [-1.5, 1.5]),
  cave: layout(SITES.cave, [-1.5, 1.5], [-1.5, 1.5]),
  wall: layout(SITES.wall, [-2, 1.5], [-2.8, 2.8]),
  low: layout({ discs: grid(4, 7, 2, 2.4), rangeM: 3 }, [-2.1, 2.1], [-1.9, 1.9]),
  studio: layout({ discs: grid(6, 9, 2, 3), rangeM: 3 }, [-2.8, 2.8], [-2.8, 2.8]),
  hall: layout(SITES.hall, [-4.3, 4.3], [-8.4, 8.4]),
};

export const FAULTS = ['strip 30 mm off', 'swapped IDs', 'dead strip', 'half walked'];

export const moved = (disc, by) => ({ ...disc, position: disc.position.map((metres, axis) => metres + by[axis]) });

/** Every disc of a site is off by the same 1 to 3 mm, each in its own direction. The fault comes on top of that. */
function survey({ discs, rangeM }, fault, roll) {
  const errorM = roll.between(0.001, 0.003);
  const configured = discs.map((disc) => moved(disc, roll.vector(errorM)));
  const first = 3 * roll.below(discs.length / 3);
  const strip = [first, first + 1, first + 2];
  if (fault === 'strip 30 mm off') {
    const by = roll.vector(0.03);
    for (const index of strip) configured[index] = moved(configured[index], by);
  }
  if (fault === 'swapped IDs') {
    const [a, b] = strip.toSpliced(roll.below(3), 1);
    [configured[a], configured[b]] = [
      { ...configured[b], id: discs[a].id },
      { ...configured[a], id: discs[b].id },
    ];
  }
  const stripIds = strip.map((index) => discs[index].id);
  const [axis, side] = [roll.below(2), roll.below(2) ? 1 : -1];
  const middle = centroid(new WorkingArea({ discs, rangeM }).centres)[axis];
  return {
    configured,
    stripIds,
    deadIds: fault === 'dead strip' ? stripIds : [],
    mayVisit: (point) => fault !== 'half walked' || side * (point[axis] - middle) > -0.01,
    // Half of the sites state their floor, and one tracker in five has no MQ.
    floorZ: roll.unit() < 0.5 ? 0 : undefined,
    hasMq: roll.unit() < 0.8,
  };
}

export function walkSecondRoom(name, fault, seed) {
  const { discs, rangeM, walls } = LAYOUTS[name];
  const roll = dice(seed);
  const { configured, deadIds, stripIds, floorZ, ...habits } = survey(LAYOUTS[name], fault, roll);
  const walk = new Walk({ station: 1, discs: configured, rangeM, floorZ });
  carryRound(new SecondRoom({ real: discs, configured, deadIds, rangeM, walls }, roll), walk, habits);
  return { result: walk.result(), stripIds };
}

export function walkSimulator(name, fault, seed) {
  const { discs, rangeM } = LAYOUTS[name];
  const { configured, deadIds, stripIds, floorZ, mayVisit, hasMq } = survey(LAYOUTS[name], fault, dice(seed));
  const simulator = simulate({ ...SITES.ceiling, discs, rangeM }, configured, seed);
  simulator.tracker.room.faults.deadDiscIds = deadIds;
  const walk = new Walk({ station: 1, discs: configured, rangeM, floorZ });
  follow(simulator, walk, {
    seconds: 150,
    edit: (record) => mayVisit(record.position) && (hasMq ? record : { ...record, measurementPercent: undefined }),
  });
  return { result: walk.result(), stripIds };
}

/** A simulator that holds these discs, at a point of its tour that depends on the seed. */
export function simulate(site, configured, seed = 1) {
  const simulator = rawTracker({ site, seed });
  simulator.talk(writeScript(constellationCommands(configured)), (seed % 50) * 7000);
  return simulator;
}

/** Feeds the walk until it is complete or the time is up. `edit` may change a record, or drop it. */
export function follow({ tracker, clock }, walk, { seconds, station = 1, edit = (record) => record }) {
  let kept = 0;
  for (let step = 0; step < seconds * 10; step++) {
    clock.advance(100);
    const reading = tracker.read(station);
    const record = edit(reading.record);
    if (!record) continue;
    walk.addRecord(kept / 10, record);
    if (kept++ % 5 !== 0) continue;
    walk.addPoll(reading.ranging.ranges, reading.ranging.rejects);
    if (walk.progress().isComplete) return;
  }
}
