import { fixed, sum } from '../../common/numbers';
import { countOf } from '../../common/text';
import { fail, incomplete, pass, warn, worstOf, type Verdict } from '../verdict';
import { describeIds, describePlace, describeShare, describeSuspects, describeWalk } from './describe';
import { judgeFigures } from './limits';
import type { WalkResult } from './result';

/** A hand over the microphones can cause a loss or two that last less than this in all. */
const FORGIVEN = { losses: 2, lostS: 0.5 } as const;

export function judgeWalk(result: WalkResult): Verdict {
  return worstOf(
    pass(describeWalk(result)),
    judgeExtent(result),
    judgeBeams(result),
    judgeLosses(result),
    ...judgeFigures(result),
    judgeGaps(result),
    judgeUnmeasured(result),
    ...describeSuspects(result.suspects).map(warn),
    result.unreachableIds.length > 0 &&
      warn(
        `The walk says nothing of ${describeIds(result.unreachableIds)}, whose beams miss the working area. Check their positions and normals.`,
      ),
  );
}

function judgeExtent({ station, map, walkedShare, targetShare }: WalkResult): Verdict | false {
  if (map.cells.length === 0)
    return incomplete(
      "There is no working area: nowhere at carrying height do three beams overlap. Check the tracker's discs and the site's floor.",
    );
  if (walkedShare === 0) return incomplete(`Station ${station} never tracked in the working area.`);
  return (
    walkedShare < targetShare &&
    incomplete(
      `The walk covered ${describeShare(walkedShare)} of the working area, and needs ${describeShare(targetShare)}.`,
    )
  );
}

function judgeBeams({ unenteredIds, beamCount }: WalkResult): Verdict | false {
  const count = `${unenteredIds.length} of ${countOf(beamCount, 'beam')}`;
  return unenteredIds.length > 0 && incomplete(`The walk never entered ${count}: ${describeIds(unenteredIds)}.`);
}

function judgeLosses({ losses }: WalkResult): Verdict | false {
  const inside = losses.filter(({ isInArea }) => isInArea);
  const [first] = inside;
  if (!first)
    return (
      losses.length > 0 && warn(`Tracking was lost ${countOf(losses.length, 'time')}, only outside the working area.`)
    );
  const lostS = sum(inside.map(({ durationS }) => durationS));
  const reason =
    `Tracking was lost ${countOf(inside.length, 'time')} in the working area, ` +
    `for ${fixed(lostS, 1)} s in all, first near ${describePlace(first.position)}.`;
  return inside.length > FORGIVEN.losses || lostS >= FORGIVEN.lostS ? fail(reason) : warn(reason);
}

function judgeGaps({ gaps, gapS }: WalkResult): Verdict | false {
  const time = gapS > 0 ? `, of ${fixed(gapS, 1)} s in all` : '';
  return gaps > 0 && warn(`The records have ${countOf(gaps, 'gap')}${time}. A loss there would not have been seen.`);
}

/** A missing MQ costs no grade, since TQ holds the range errors too (guide p93). The summary says that it is missing. */
function judgeUnmeasured({ walkedShare, tq, ranges }: WalkResult): Verdict | false {
  if (walkedShare === 0) return false;
  if (tq === null)
    return incomplete(
      "The records held no TQ, so neither quality nor losses were measured. Add item 40 to the station's output list, and walk again.",
    );
  return (
    ranges === null && warn('Ranges and rejects were not measured, so a dead strip or swapped IDs could go unseen.')
  );
}
