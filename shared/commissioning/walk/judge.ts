import { countOf } from '../../common/text';
import { fail, incomplete, pass, warn, worstOf, type Verdict } from '../verdict';
import { describeIds, describeLoss, describeShare, describeSuspect, describeWalk } from './describe';
import type { WalkResult } from './result';

export function judgeWalk(result: WalkResult): Verdict {
  const { walkedShare, targetShare, unenteredIds, losses, gaps, tq, mq, suspects } = result;
  const loss = losses.find(({ isInArea }) => isInArea);
  return worstOf(
    pass(describeWalk(result)),
    walkedShare < targetShare &&
      incomplete(
        `The walk covered ${describeShare(walkedShare)} of the working area, and needs ${describeShare(targetShare)}.`,
      ),
    unenteredIds.length > 0 && incomplete(`The walk never entered the beam of ${describeIds(unenteredIds)}.`),
    tq === null && incomplete('TQ was not measured.'),
    tq !== null && tq < 70 && fail(`TQ averaged ${tq} %.`),
    mq !== null && mq < 80 && fail(`MQ averaged ${mq} %.`),
    loss && fail(describeLoss(loss)),
    gaps > 0 && warn(`The records have ${countOf(gaps, 'gap')}.`),
    ...suspects.map((suspect) => warn(describeSuspect(suspect))),
  );
}
