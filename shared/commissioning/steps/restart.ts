import { ofKind, type Evidence, type EvidenceOf } from '../evidence';
import { fail, incomplete, pass } from '../verdict';
import type { Step } from './step';

export const restart = {
  title: 'Restart and confirm',
  evidence: {
    kinds: ['save'],
    dependsOn: ['settings'],
    shelfLifeDays: 365,
    // Saving the same settings once more takes nothing from a restart that they have been through.
    standing: (evidence) => restartsIn(evidence).slice(-1),
  },
  judge({ tracker }, evidence) {
    const last = restartsIn(evidence).at(-1);
    if (last && last.proof !== 'restart') return fail('The settings were not the same after the restart.');
    if (!last || tracker.isUnsaved) return incomplete('The present settings have not been through a restart.');
    return pass('All readable settings came back the same.');
  },
} satisfies Step;

function restartsIn(evidence: readonly Evidence[]): EvidenceOf<'save'>[] {
  return ofKind(evidence, 'save').filter(({ survivedRestart }) => survivedRestart !== undefined);
}
