import { fixed } from '../../common/numbers';
import { countOf } from '../../common/text';
import { compareWithSpecification, describeAmount } from '../../diagnostics/pose-statistics';
import { fail, incomplete, pass, worstOf, type Verdict } from '../verdict';
import type { HoldStillResult, StationStillness } from './result';

/** Guide p102. */
export const WARM_UP_ADVICE =
  'A station is at its best after 15 to 20 minutes of warm-up, and should lie still for its first 10 seconds.';

/** A tracking station's noise changes the last digit many times a second. */
const FROZEN_S = 3;
const FEWEST_RECORDS = 30;

const WHY_UNMEASURED = {
  silent: 'sent no position and orientation. Check that it is on and connected.',
  restless: 'did not come to rest. Lay it on something firm under the discs.',
  moved: 'moved before the time was up. Measure again. If nobody touched it, its pose is wandering.',
  unfinished: 'was not measured for the whole time. Measure again.',
} as const;

export function judgeHoldStill({ stations }: Pick<HoldStillResult, 'stations'>): Verdict {
  const [first, ...others] = stations.map(judgeStationStillness);
  if (!first) return incomplete('No station was measured. Turn one on, and measure again.');
  const { grade, reasons } = worstOf(first, ...others);
  // Several stations may give the same advice.
  return { grade, reasons: [...new Set(reasons)] };
}

export function judgeStationStillness(found: StationStillness): Verdict {
  const name = `Station ${found.station}`;
  const [first, ...others] = [...incidents(found, name), ...shortfalls(found, name)];
  // After an incident the figures describe the incident, and after too short a time they describe little.
  return first ? worstOf(first, ...others) : judgeFigures(found, name);
}

function* incidents(found: StationStillness, name: string): Generator<Verdict> {
  const { outcome, jumps, largestJumpMm, largestJumpDeg, losses, frozenS } = found;
  if (jumps > 0) {
    const size = `${fixed(largestJumpMm, 0)} mm and ${fixed(largestJumpDeg, 1)}°`;
    yield fail(
      `${name} jumped ${countOf(jumps, 'time')}, by up to ${size}. Look for a misplaced disc, an echo or ultrasonic noise.`,
    );
  }
  if (losses > 0)
    yield fail(`${name} lost tracking ${countOf(losses, 'time')} at rest. Check that its microphones face the discs.`);
  if (outcome === 'lost') yield fail(`${name} is lost. Lay it under the discs with its microphones uncovered.`);
  if (frozenS >= FROZEN_S)
    yield fail(
      `${name} is frozen: it repeated one position for ${fixed(frozenS, 0)} s. Check its link and that it hears the discs.`,
    );
}

function* shortfalls({ outcome, gaps }: StationStillness, name: string): Generator<Verdict> {
  if (gaps > 0) yield incomplete(`${name} has a gap in its data. Check the link, and measure again.`);
  else if (outcome !== 'measured' && outcome !== 'lost') yield incomplete(`${name} ${WHY_UNMEASURED[outcome]}`);
}

function judgeFigures({ summary, wiring }: StationStillness, name: string): Verdict {
  if (!summary || summary.count < FEWEST_RECORDS)
    return incomplete(`${name} sent only ${countOf(summary?.count ?? 0, 'record')}, too few to judge.`);
  const misses = compareWithSpecification(summary, wiring)
    .filter(({ passes }) => !passes)
    .map(({ label, value, limit, unit }) => {
      const figure = label.replace(', RMS', '').toLowerCase();
      return (
        `${name}: ${figure} is ${describeAmount(value, unit)}, ` +
        `and the limit for a ${wiring} station is ${describeAmount(limit, unit)}.`
      );
    });
  return misses.length > 0
    ? { grade: 'fail', reasons: [...misses, WARM_UP_ADVICE] }
    : pass(`${name} held still within the maker's figures for ${fixed(summary.durationS, 0)} s.`);
}
