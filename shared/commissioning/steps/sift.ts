import type { Evidence } from '../evidence';
import type { ConnectedFacts } from '../facts';
import { provenanceIn } from '../provenance';
import { changeSince } from '../stamps';
import type { EvidenceRule } from './step';

const DAY_MS = 24 * 60 * 60 * 1000;
/** Two computers' clocks may differ by a time zone. A result from further ahead would never age. */
const CLOCK_SLACK_DAYS = 1;

export interface SiftedEvidence {
  /** What a step is judged on, oldest first. */
  standing: Evidence[];
  /** What to say if nothing stands, where the step was done before. */
  whyNone?: string;
  /** Why it is less than sure that all of it is of this tracker. */
  doubt?: string;
}

/** Keeps the evidence that is of this tracker, as it is now, and fresh. */
export function siftEvidence(rule: EvidenceRule, facts: ConnectedFacts): SiftedEvidence {
  const provenanceOf = provenanceIn(facts.record.evidence, facts.tracker);
  const entries = facts.record.evidence.filter(({ kind }) => rule.kinds.includes(kind));
  const own = entries.filter((entry) => provenanceOf(entry) !== 'other');
  const current = own.filter((entry) => whyOutdated(entry, rule, facts) === undefined);
  const standing = rule.standing(current, facts);

  const [lastOwn, last] = [own.at(-1), entries.at(-1)];
  const whyNone = lastOwn ? whyOutdated(lastOwn, rule, facts) : last && describeOther(last);
  const alike = standing.find((entry) => provenanceOf(entry) === 'alike');
  return { standing, whyNone, doubt: alike && describeDoubt(alike) };
}

function whyOutdated(entry: Evidence, { shelfLifeDays }: EvidenceRule, facts: ConnectedFacts): string | undefined {
  const change = changeSince(entry, facts.tracker.settings);
  if (change) return `Out of date: ${change} has been changed since.`;
  const day = entry.time.slice(0, 10);
  const ageDays = (Date.parse(facts.time) - Date.parse(entry.time)) / DAY_MS;
  if (ageDays < -CLOCK_SLACK_DAYS) return `It is dated ${day}, which is still to come. Check this computer's clock.`;
  return ageDays <= shelfLifeDays
    ? undefined
    : `Out of date: it was done on ${day}, and counts for ${shelfLifeDays} days.`;
}

function describeOther({ tracker: { model, isSimulator } }: Evidence): string {
  return `It was done on another tracker (${isSimulator ? 'simulated ' : ''}${model}).`;
}

function describeDoubt({ tracker: { folderId } }: Evidence): string {
  const recorder = folderId === undefined ? 'an earlier Sextant' : 'another computer';
  return `Recorded by ${recorder}, so only its model and discs show that it was this tracker.`;
}
