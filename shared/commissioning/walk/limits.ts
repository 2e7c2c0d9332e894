import { fixed } from '../../common/numbers';
import { fail, warn, type Verdict } from '../verdict';
import { describePlace } from './describe';
import type { WalkResult } from './result';

interface Limit {
  warn: number;
  fail?: number;
}

interface Gauge {
  figure: keyof WalkResult['worst'];
  name: string;
  unit: string;
  bad: 'below' | 'above';
  /** For the average over the whole walk. */
  overall?: Limit;
  /** For the worst patch. */
  patch: Limit;
  advice: string;
}

/** docs/walk-test.md says where each limit comes from. */
const GAUGES: readonly Gauge[] = [
  {
    figure: 'mq',
    name: 'MQ',
    unit: ' %',
    bad: 'below',
    overall: { warn: 95, fail: 85 },
    patch: { warn: 91, fail: 80 },
    advice: 'Check the surveyed positions and the IDs of the discs.',
  },
  {
    figure: 'rejects',
    name: 'Rejected ranges',
    unit: ' a cycle',
    bad: 'above',
    patch: { warn: 0.7, fail: 1.8 },
    advice: 'Look for swapped IDs, a misplaced disc or a surface that echoes.',
  },
  {
    figure: 'tq',
    name: 'TQ',
    unit: ' %',
    bad: 'below',
    overall: { warn: 93, fail: 80 },
    patch: { warn: 87, fail: 72 },
    advice: 'Check the discs, the radio link and what shades the microphones.',
  },
  {
    figure: 'ranges',
    name: 'Ranges',
    unit: ' a cycle',
    bad: 'below',
    // A sparse constellation gives few ranges and may track well, so this never fails.
    patch: { warn: 11.8 },
    advice: 'Unless few discs reach that place, look for a dead strip with the self-test.',
  },
];

/** What the tracker's own figures say, overall and at their worst. Empty when all are within their limits. */
export function judgeFigures(result: WalkResult): Verdict[] {
  return GAUGES.flatMap((gauge) => {
    const patch = result.worst[gauge.figure];
    const overall = gauge.overall && judgeValue(gauge, result[gauge.figure], gauge.overall, 'over the whole walk');
    const local = patch && judgeValue(gauge, patch.value, gauge.patch, `near ${describePlace(patch.position)}`);
    const verdicts = [overall, local].filter((verdict) => verdict !== undefined && verdict !== null);
    // One sentence a figure is enough, and a place is more use than an average.
    return overall?.grade === 'fail' && local?.grade !== 'fail' ? overall : verdicts.slice(-1);
  });
}

function judgeValue(
  { name, unit, bad, advice }: Gauge,
  value: number | null,
  limit: Limit,
  where: string,
): Verdict | undefined {
  if (value === null) return undefined;
  const isBeyond = (bound: number): boolean => (bad === 'below' ? value < bound : value > bound);
  const reason = (bound: number): string =>
    `${name} averaged ${fixed(value, 1)}${unit} ${where}, which is ${bad} ${bound}${unit}. ${advice}`;
  if (limit.fail !== undefined && isBeyond(limit.fail)) return fail(reason(limit.fail));
  return isBeyond(limit.warn) ? warn(reason(limit.warn)) : undefined;
}
