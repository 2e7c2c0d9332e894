import { HEALTHY } from '../../diagnostics/findings';
import { findingsInReport } from '../../diagnostics/self-test-report';
import { checkRadioPlan, describePort, stationsOfPort, type RadioPlan } from '../../wireless/plan';
import { ofKind, type Evidence, type EvidenceOf } from '../evidence';
import type { ConnectedFacts } from '../facts';
import { fail, incomplete, pass, warn, worstOf, type Verdict } from '../verdict';
import { siftEvidence } from './sift';
import { latestOnly, verdictOn, type EvidenceRule } from './step';

/** The user's word for how the radios were set with another program. */
export const ENTERED_RADIOS: EvidenceRule = {
  kinds: ['entered-radios'],
  dependsOn: [],
  shelfLifeDays: 30,
  standing: latestOnly,
};

/** That word, and the self-tests since. An earlier one heard radios that may have been set otherwise. */
const WITH_LATER_TESTS: EvidenceRule = {
  ...ENTERED_RADIOS,
  kinds: ['entered-radios', 'self-test'],
  standing(evidence) {
    const entered = ofKind(evidence, 'entered-radios').at(-1);
    return entered ? evidence.slice(evidence.indexOf(entered)) : [];
  },
};

/** One wireless device, as entered, and the last that the tracker said of it. */
interface Link {
  station: number;
  /** Anonymous mode needs none. */
  linkId?: number;
  state?: 'T' | 'L' | 'X';
  integrityPercent?: number;
}

export function enteredRadios(facts: ConnectedFacts): EvidenceOf<'entered-radios'> | undefined {
  return ofKind(siftEvidence(ENTERED_RADIOS, facts).standing, 'entered-radios').at(-1);
}

/** Undefined if nothing was ever entered. The user's word passes only with the tracker's, for every device. */
export function judgeEnteredRadios(facts: ConnectedFacts): Verdict | undefined {
  const { standing, doubt } = siftEvidence(WITH_LATER_TESTS, facts);
  const [entered] = ofKind(standing, 'entered-radios');
  if (!entered) {
    const { whyNone } = siftEvidence(ENTERED_RADIOS, facts);
    return whyNone === undefined ? undefined : incomplete(`The record of the radios does not count. ${whyNone}`);
  }
  const { plan, time } = entered;
  const { tracker, record } = facts;
  if (tracker.radios.ports && !isSameSetting(plan, { ...plan, ports: tracker.radios.ports }))
    return incomplete('The tracker holds other radio settings than those that were entered. Record them again.');
  const links = linksOf(plan, standing, facts);
  if (links.length === 0) return incomplete('No receiver in the record has a channel.');

  const report = lastLevel3Report(standing);
  const findings = [...checkRadioPlan(plan, tracker.identity.firmware), ...findingsInReport(report ?? '')];
  const isReplanned = record.radioPlan !== undefined && !isSameSetting(plan, record.radioPlan);
  return worstOf(
    verdictOn(findings, `Set elsewhere, and entered by the user on ${time.slice(0, 10)}.`),
    ...links.map((link) => judgeLink(link, report)),
    isReplanned && warn("The site's plan differs from the radio settings entered by the user."),
    doubt !== undefined && warn(doubt),
  );
}

function linksOf({ ports }: RadioPlan, evidence: readonly Evidence[], { tracker }: ConnectedFacts): Link[] {
  const readings = evidence.flatMap((entry) => {
    if (entry.kind === 'entered-radios') return entry.stations;
    return entry.kind === 'self-test' ? (entry.check?.stations ?? []) : [];
  });
  const tuned = ports.filter(({ channel }) => channel !== undefined);
  return tuned.flatMap(({ port, linkIds }) =>
    stationsOfPort(port, ports).map((station, slot) => {
      const own = readings.filter((reading) => reading.station === station);
      const stateNow = tracker.stations.find((each) => each.station === station)?.state;
      // A station with no device has no integrity to speak of, so waking it does not leave a 0 % behind.
      const answered = own.filter(({ state }) => state !== 'X');
      return {
        station,
        linkId: linkIds[slot],
        state: stateNow ?? own.at(-1)?.state,
        integrityPercent: answered.flatMap(({ integrityPercent }) => integrityPercent ?? []).at(-1),
      };
    }),
  );
}

function lastLevel3Report(evidence: readonly Evidence[]): string | undefined {
  const reports = ofKind(evidence, 'self-test').flatMap((entry) => entry.reports[3] ?? []);
  return reports.filter((text) => text.trim() !== '').at(-1);
}

function judgeLink({ station, linkId, state, integrityPercent }: Link, report: string | undefined): Verdict {
  const name = `Station ${station}`;
  if (state === 'X') return fail(`${name} has no device (X), so its radio is not linked.`);
  const isUnlisted = report !== undefined && linkId !== undefined && !numbersIn(report).includes(linkId);
  const unlisted = `The level 3 report does not list link ID ${String(linkId)}, entered for station ${station}.`;

  if (integrityPercent !== undefined) {
    const heard = `${name} has a link integrity of ${Math.floor(integrityPercent)} %`;
    const least = HEALTHY.wirelessIntegrityPercent;
    if (integrityPercent < least) return fail(`${heard}, and a radio should give ${least} %.`);
    return isUnlisted ? warn(unlisted) : pass(`${heard}.`);
  }
  if (report === undefined)
    return incomplete(`${name} gave no link integrity. Turn it on and record again, or run the level 3 report.`);
  if (isUnlisted) return incomplete(unlisted);
  // The report lists every device in range, paired or not (guide p123), so the station has to answer too.
  if (state === undefined) return incomplete(`${name} has not been heard. Turn it on under Stations.`);
  const listing = linkId === undefined ? 'was run' : `lists link ID ${linkId}`;
  return pass(`${name} answers, and the level 3 report ${listing}.`);
}

/** No real report is public, so nothing is assumed of its layout. */
function numbersIn(text: string): number[] {
  return (text.match(/\d+/g) ?? []).map(Number);
}

function isSameSetting(a: RadioPlan, b: RadioPlan): boolean {
  const describe = ({ mode, ports }: RadioPlan): string => {
    const tuned = ports.filter(({ channel }) => channel !== undefined);
    return [mode, ...tuned.map((port) => `${port.port}: ${describePort(port)}`).sort()].join();
  };
  return describe(a) === describe(b);
}
