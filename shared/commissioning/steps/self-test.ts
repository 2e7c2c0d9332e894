import type { Finding } from '../../common/finding';
import { enabledStations } from '../../config/settings';
import type { CheckResult } from '../../diagnostics/findings';
import { findingsInReport } from '../../diagnostics/self-test-report';
import { ofKind, type Evidence } from '../evidence';
import { incomplete, isPassed, warn, worstOf } from '../verdict';
import { verdictOn, type Step } from './step';

export interface SelfTestResults {
  /** Sextant's own checks, as last run. */
  check?: CheckResult;
  /** The tracker's last report of each level. */
  reports: Record<string, string>;
}

export const selfTest = {
  title: 'Run the self-test',
  evidence: {
    kinds: ['self-test'],
    dependsOn: ['stations'],
    shelfLifeDays: 30,
    standing(evidence) {
      const entries = ofKind(evidence, 'self-test');
      const lastOfLevel = new Map(
        entries.flatMap((entry) => Object.keys(entry.reports).map((level) => [level, entry])),
      );
      const standing = new Set([...lastOfLevel.values(), entries.at(-1)]);
      return entries.filter((entry) => standing.has(entry));
    },
  },
  judge({ tracker }, evidence) {
    const results = selfTestResults(evidence);
    const levels = Object.keys(results.reports);
    const verdict = verdictOn(selfTestFindings(results), `Checks passed and level ${levels.join(' and ')} was run.`);
    if (!isPassed(verdict)) return verdict;
    if (enabledStations(tracker.settings).length === 0) return incomplete('No station is on, so none was tested.');
    if (!results.check) return incomplete("Sextant's checks have not been run.");
    if (levels.length === 0) return incomplete("The tracker's own test has not been run.");
    return worstOf(verdict, !levels.includes('1') && warn('The hardware test, level 1, has not been run.'));
  },
} satisfies Step;

export function selfTestResults(evidence: readonly Evidence[]): SelfTestResults {
  const entries = ofKind(evidence, 'self-test');
  const reports = entries.flatMap((entry) => Object.entries(entry.reports)).filter(([, text]) => text.trim() !== '');
  return { check: entries.flatMap(({ check }) => check ?? []).at(-1), reports: Object.fromEntries(reports) };
}

/** What the tracker said of itself comes first, and once, though several levels may say it. */
export function selfTestFindings({ check, reports }: SelfTestResults): Finding[] {
  const complaints = Object.values(reports).flatMap((text) => findingsInReport(text));
  const distinct = complaints.filter(
    ({ message }, index) => complaints.findIndex((first) => first.message === message) === index,
  );
  return [...distinct, ...(check?.findings ?? [])];
}
