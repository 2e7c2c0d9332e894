import type { Finding } from '../common/finding';
import { countOf } from '../common/text';
import { diffDiscs, summarizeDifferences } from '../config/diff';
import { systemField } from '../config/fields';
import { enabledStations } from '../config/settings';
import { checkConstellation } from '../constellation/checks';
import { describeSuspect, describeWalk, gapsInWalk, MIN_WALK_PLACES } from '../constellation/walk-test';
import { HEALTHY } from '../diagnostics/findings';
import { compareWithSpecification } from '../diagnostics/pose-statistics';
import { FIRMWARE_MINIMUMS, isAtLeast } from '../protocol/firmware';
import { checkRadioPlan } from '../wireless/plan';
import type { Facts, TrackerFacts } from './facts';
import { NO_PROGRESS, type StepId, type WitnessedStep } from '../site/progress';
import { whyOutdated } from './stamps';

export interface Verdict {
  /** `attention` was tried, and came out badly. */
  state: 'done' | 'open' | 'attention';
  detail: string;
}

type Judge = (facts: Facts) => Verdict;

const done = (detail: string): Verdict => ({ state: 'done', detail });
const open = (detail: string): Verdict => ({ state: 'open', detail });
const attention = (detail: string): Verdict => ({ state: 'attention', detail });

function fromFindings(findings: readonly Finding[], success: string): Verdict {
  const error = findings.find(({ severity }) => severity === 'error');
  const warningCount = findings.filter(({ severity }) => severity === 'warning').length;
  if (error) return attention(error.message);
  return done(warningCount > 0 ? `${success}, with ${countOf(warningCount, 'warning')}.` : `${success}.`);
}

/** For a step that is read from the tracker each time. */
function live(judge: (tracker: TrackerFacts, facts: Facts) => Verdict): Judge {
  return (facts) => (facts.tracker ? judge(facts.tracker, facts) : open('Needs a tracker.'));
}

/** For a step that the site file vouches for. */
function witnessed(step: WitnessedStep, judge: Judge): Judge {
  return (facts) => {
    const stamp = facts.record.commissioning?.stamps[step];
    if (!stamp) return open('Not done yet.');
    const outdated = facts.tracker && whyOutdated(step, stamp, facts.tracker);
    return outdated ? open(outdated) : judge(facts);
  };
}

function firmware({ identity, radios }: TrackerFacts): Verdict {
  const lacking = FIRMWARE_MINIMUMS.filter(({ version }) => !isAtLeast(identity.firmware, version));
  if (lacking.length === 0) return done(`${identity.firmware} has every feature that the guide lists.`);
  const detail = `${identity.firmware} is too old for: ${lacking.map(({ feature }) => feature).join('; ')}.`;
  const needed = radios.ports?.some(({ band }) => band === 900) ? '4.29' : radios.ports?.length ? '4.2301' : '4.20';
  return isAtLeast(identity.firmware, needed) ? done(detail) : attention(detail);
}

function backup({ identity, backups }: TrackerFacts): Verdict {
  const latest = backups.find(({ trackerKey, reason }) => trackerKey === identity.key && reason !== 'visit');
  return latest
    ? done(`Backed up on this computer, last on ${latest.time.slice(0, 10)}.`)
    : open('No backup has been made.');
}

function constellation({ settings: { discs } }: TrackerFacts, { site }: Facts): Verdict {
  if (!discs) return attention('The constellation could not be read.');
  if (discs.length === 0) return open('The tracker holds no discs.');
  const changes = site.discs.length > 0 ? diffDiscs(discs, site.discs) : [];
  if (changes.length > 0)
    return attention(`The site has not been sent: ${summarizeDifferences({ settings: [], discs: changes })}.`);
  return fromFindings(checkConstellation(discs), `${countOf(discs.length, 'disc')} in the tracker, checked`);
}

function wiring({ site, record, tracker }: Facts): Verdict {
  const ids = (tracker?.settings.discs ?? site.discs).map(({ id }) => id);
  const wrong = ids.filter((id) => record.wiring[id] === false);
  const confirmedCount = ids.filter((id) => record.wiring[id]).length;
  if (wrong.length > 0) return attention(`Wrong or dark: ${wrong.join(', ')}.`);
  const detail = `${confirmedCount} of ${countOf(ids.length, 'disc')} confirmed by eye.`;
  return confirmedCount > 0 && confirmedCount === ids.length ? done(detail) : open(detail);
}

function radios({ identity, radios: { mode = 'normal', ports } }: TrackerFacts): Verdict {
  if (!ports) return open('The radios cannot be read without a command profile. If all is wired, skip this.');
  if (ports.length === 0) return done('The tracker has no wireless receivers.');
  const tuned = ports.filter(({ channel }) => channel !== undefined);
  if (tuned.length === 0) return open('No receiver has a channel.');
  const silent = tuned.find(({ status }) => status !== 'ok');
  if (silent?.status === 'unknown') return open('The command profile cannot read whether the devices are linked.');
  if (silent) return attention(`Port ${silent.port}: ${silent.status}.`);
  return fromFindings(
    checkRadioPlan({ mode, ports }, identity.firmware),
    `${countOf(tuned.length, 'receiver')} linked`,
  );
}

function stations({ settings, stations: readings }: TrackerFacts): Verdict {
  const enabled = enabledStations(settings);
  if (enabled.length === 0) return open('No station is turned on.');
  const stateOf = (station: number): string | undefined => readings.find((each) => each.station === station)?.state;
  const failing = enabled.find((station) => stateOf(station) !== 'T');
  if (failing === undefined) return done(`${countOf(enabled.length, 'station')} tracking.`);
  if (stateOf(failing) === 'L' && settings.discs?.length === 0)
    return open('Stations need the constellation to track.');
  if (!stateOf(failing)) return open(`Waiting for word of station ${failing}.`);
  return attention(`Station ${failing} ${stateOf(failing) === 'L' ? 'is lost (L)' : 'is on, but has no device (X)'}.`);
}

function selfTest({ record: { commissioning: { check, selfTests } = NO_PROGRESS } }: Facts): Verdict {
  const levels = Object.keys(selfTests);
  if (!check) return open("Sextant's checks have not been run.");
  const verdict = fromFindings(check.findings, `Checks passed and level ${levels.join(' and ')} was run`);
  return verdict.state === 'done' && levels.length === 0 ? open("The tracker's own test has not been run.") : verdict;
}

function holdStill({ record: { commissioning: { stillness } = NO_PROGRESS }, tracker }: Facts): Verdict {
  const wanted = tracker ? enabledStations(tracker.settings) : stillness.map(({ station }) => station);
  const measured = stillness.filter(({ station }) => wanted.includes(station));
  for (const { station, summary, wiring: kind } of measured) {
    const miss = compareWithSpecification(summary, kind).find(({ passes }) => !passes);
    if (miss) return attention(`Station ${station} is outside the maker's figures: ${miss.label.toLowerCase()}.`);
  }
  const missing = wanted.filter((station) => !measured.some((each) => each.station === station));
  return measured.length > 0 && missing.length === 0
    ? done(`${countOf(measured.length, 'station')} within the maker's figures.`)
    : open(missing.length > 0 ? `Still to measure: station ${missing.join(', ')}.` : 'No station was measured.');
}

function walk({ record: { walk: summary } }: Facts): Verdict {
  if (!summary) return open('Not done yet.');
  const { placeCount, trackingPercent, measurementPercent, events, suspects } = summary;
  if (placeCount < MIN_WALK_PLACES) return open(gapsInWalk(summary).join(' '));
  if (suspects[0]) return attention(describeSuspect(suspects[0]));
  const isGood =
    trackingPercent >= HEALTHY.trackingPercent &&
    measurementPercent >= HEALTHY.measurementPercent &&
    events.every(({ kind }) => kind !== 'lost');
  return (isGood ? done : attention)([describeWalk(summary), ...gapsInWalk(summary)].join(' '));
}

/** Any later change undoes these steps, even one that cannot be read back, so the site file alone cannot vouch for them. */
function whileSaved(step: 'save' | 'restart', detail: string): Judge {
  const judge = witnessed(step, ({ tracker }) =>
    tracker ? done(detail) : open('Done earlier. Connect to see whether it still holds.'),
  );
  return (facts) => (facts.tracker?.isUnsaved ? open('There are changes that are not saved.') : judge(facts));
}

function lock({ settings: { system } }: TrackerFacts): Verdict {
  if (system.lockMode === undefined) return open('The tracker does not report its lock.');
  return (system.lockMode > 0 ? done : open)(`${systemField('lockMode').spec.describe(system.lockMode)}.`);
}

export const JUDGES: Record<StepId, Judge> = {
  connect: ({ tracker }) =>
    tracker ? done(`${tracker.identity.model} on ${tracker.address}.`) : open('Not connected.'),
  firmware: live(firmware),
  backup: live(backup),
  constellation: live(constellation),
  wiring: witnessed('wiring', wiring),
  radios: live(radios),
  stations: live(stations),
  'self-test': witnessed('self-test', selfTest),
  'hold-still': witnessed('hold-still', holdStill),
  walk: witnessed('walk', walk),
  save: whileSaved('save', 'These settings were saved in the tracker.'),
  restart: whileSaved('restart', 'All readable settings came back the same.'),
  lock: live(lock),
};
