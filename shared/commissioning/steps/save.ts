import { ofKind } from '../evidence';
import { fail, incomplete, pass } from '../verdict';
import { latestOnly, type Step } from './step';

export const save = {
  title: 'Save in the tracker',
  evidence: { kinds: ['save'], dependsOn: ['settings'], shelfLifeDays: 365, standing: latestOnly },
  judge({ tracker }, evidence) {
    // A change that cannot be read back leaves the digest as it was.
    if (tracker.isUnsaved) return incomplete('There are changes that are not saved.');
    const last = ofKind(evidence, 'save').at(-1);
    if (last?.survivedRestart === false) return fail('The tracker did not keep what was saved.');
    if (last?.proof === 'restart') return pass('These settings were saved in the tracker, and a restart proved it.');
    if (last?.proof === 'sent') return pass('The tracker took the save without complaint.');
    return incomplete('Nothing shows that the tracker took the save. A restart would.');
  },
} satisfies Step;
