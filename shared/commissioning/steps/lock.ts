import { systemField } from '../../config/fields';
import { siftEvidence } from './sift';
import { incomplete, isPassed, pass, warn } from '../verdict';
import { save } from './save';
import type { Step } from './step';

export const lock: Step = {
  title: 'Lock',
  judge(facts) {
    const { lockMode } = facts.tracker.settings.system;
    if (lockMode === undefined) return incomplete('The tracker does not report its lock.');
    const state = `${systemField('lockMode').spec.describe(lockMode)}.`;
    if (lockMode === 0) return incomplete(state);
    const isSaved = isPassed(save.judge(facts, siftEvidence(save.evidence, facts).standing));
    return isSaved ? pass(state) : warn(`${state} Nothing shows that the present settings are the ones locked in.`);
  },
};
