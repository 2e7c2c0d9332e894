import type { EvidenceOf } from '#shared/commissioning/evidence';
import { isSame } from '#shared/config/diff';
import { stepsIn, type Phase } from '#shared/config/plan';
import type { WriteLog } from './write-log';

/** What a write showed about saving. Undefined if it sent no save. */
export function savingIn(log: WriteLog): Pick<EvidenceOf<'save'>, 'kind' | 'proof' | 'survivedRestart'> | undefined {
  const wasSent = (phase: Phase): boolean => stepsIn(log.plan, phase).some(({ command }) => log.sent.has(command));
  if (!wasSent('save')) return undefined;
  const proof = log.outcome === 'verified' ? log.saveProof : 'none';
  if (proof === 'restart') return { kind: 'save', proof, survivedRestart: true };
  const cameBackDifferent = wasSent('restart') && !isSame(log.mismatches);
  return cameBackDifferent ? { kind: 'save', proof, survivedRestart: false } : { kind: 'save', proof };
}
