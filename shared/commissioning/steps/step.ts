import type { Finding } from '../../common/finding';
import type { Evidence, EvidenceKind } from '../evidence';
import type { ConnectedFacts } from '../facts';
import type { Dependency } from '../stamps';
import { fail, pass, warn, worstOf, type Verdict } from '../verdict';

export interface Step {
  title: string;
  /** Absent for a step that is read from the tracker each time. */
  evidence?: EvidenceRule;
  /** Gets only the evidence that counts, oldest first. */
  judge(facts: ConnectedFacts, evidence: readonly Evidence[]): Verdict;
}

/** For a step that leaves no trace in the tracker, so that only the site file can tell that it was done. */
export interface EvidenceRule {
  kinds: readonly EvidenceKind[];
  dependsOn: readonly Dependency[];
  shelfLifeDays: number;
  /** Of the entries that count, those that no later one has replaced. */
  standing(evidence: readonly Evidence[], facts: ConnectedFacts): Evidence[];
}

/** For a step whose every result replaces the one before. */
export function latestOnly(evidence: readonly Evidence[]): Evidence[] {
  return evidence.slice(-1);
}

/** Errors fail, and warnings warn. `success` is said only if nothing fails. */
export function verdictOn(findings: readonly Finding[], success: string): Verdict {
  const messages = (wanted: Finding['severity']): string[] =>
    findings.filter(({ severity }) => severity === wanted).map(({ message }) => message);
  const [failure, ...failures] = messages('error').map(fail);
  return worstOf(failure ?? pass(success), ...failures, ...messages('warning').map(warn));
}
