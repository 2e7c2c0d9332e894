// Holds what Sextant claims against the simulator's memory. Each exception is one that docs/testing.md lists.

import { toBytes } from '#shared/common/text';
import { SITES } from '#shared/simulator/sites';
import { SimulatedTracker } from '#shared/simulator/tracker';
import { ManualClock } from '#test/support/manual-clock';
import { discsInFile, LOCK, tableOf } from './model';

const NEVER_READABLE = /\.(ethernetMode|subnet|tcpPort|serial)$/;
const SINCE_FIRMWARE_4_20 = /\.(lockMode|scheduler|genlock\w+|commandLog|ipAddress|udp\w+)$/;
const COLUMN_LIMIT_M = 1000;

function must(isTrue, claim, detail = '') {
  if (!isTrue) throw new Error(`${claim} ${detail}`.trim());
}

/** Whether this unit can be asked for a setting at all. */
export function canReport({ quirks }, key) {
  if (NEVER_READABLE.test(key) || (parseFloat(quirks.firmware) < 4.2 && SINCE_FIRMWARE_4_20.test(key))) return false;
  // Sextant keeps a flood paused for as long as it is connected.
  if (key === 'system.outputMode') return quirks.maxOutputBytesPerS === Infinity;
  return key !== LOCK || !quirks.unanswered.includes('MConfigLockMode');
}

/** Whether the end of the constellation that it now holds, and each disc, can be read. */
export function canListDiscs({ quirks, memory }) {
  const isLegible = ({ number, position }) =>
    number !== quirks.garbledDiscNumber && position.every((part) => Math.abs(part) < COLUMN_LIMIT_M);
  return !quirks.unanswered.includes('MCF') && quirks.singleDiscQuery === 'answered' && memory.discs.every(isLegible);
}

/** Each of `keys` must have, in `table`, the value that it has in one of `allowed`. */
function mustMatch(claim, table, allowed, keys) {
  const wrong = keys.filter((key) => !allowed.some((other) => other[key] === table[key]));
  const shorten = (value) => (value?.length > 60 ? `${JSON.parse(value).length} items, ${value.slice(0, 40)}…` : value);
  const details = wrong.map((key) => `${key} is ${shorten(table[key])}, not ${shorten(allowed[0][key])}`);
  must(wrong.length === 0, claim, details.slice(0, 4).join('; '));
}

const reportable = (tracker, table) => Object.keys(table).filter((key) => canReport(tracker, key));
const keysIn = ({ settings, discs }) => [...settings.map(({ id }) => id), ...(discs.length > 0 ? ['discs'] : [])];

/** `truths` are what the tracker held at the start and at the end of the reading. */
export function judgeReading(tracker, reading, truths) {
  const table = tableOf(reading);
  mustMatch('A reading is false:', table, truths, reportable(tracker, table));
}

/** On a clean line, all that can be read must be. */
export function judgeCleanReading(tracker, reading) {
  judgeReading(tracker, reading, [tableOf(tracker.memory.current)]);
  must(reading.discs || !canListDiscs(tracker), 'A constellation that can be read was not.');
}

/** What a tracker with factory settings holds after it is sent a file as it stands. */
function loadedFrom(script) {
  const clock = new ManualClock();
  const blank = new SimulatedTracker({ clock, site: SITES.empty });
  blank.attach({ send() {} }).receive(toBytes(script));
  clock.advance(blank.pace.applyMs);
  return { ...tableOf(blank.memory.current), discs: discsInFile(script) };
}

/** Gives the entries that the backup holds. */
export function judgeBackup(tracker, { backup, script, notice }, before, after) {
  const loaded = loadedFrom(script);
  const settings = reportable(tracker, loaded).filter((key) => key !== 'discs');
  mustMatch('A backup is false:', loaded, [before, after], settings);
  if (loaded.discs) {
    mustMatch('A backup has other discs than the tracker had:', loaded, [before], ['discs']);
    must(backup.discCount === JSON.parse(before.discs).length, 'A backup miscounts its discs.');
    must(after.discs === before.discs || notice, 'A backup went well, and did not notice that the discs are gone.');
  } else must(!backup.discCount, 'A backup counts discs that it does not hold.');
  // No command takes an address away, so a backup without one asks for nothing.
  const named = settings.filter((key) => loaded[key] !== '"0.0.0.0"');
  return Object.fromEntries([...named, ...(loaded.discs ? ['discs'] : [])].map((key) => [key, loaded[key]]));
}

/** A review must show each readable difference, or say that the constellation cannot be compared. */
export function judgeReview(tracker, review, entries, truths) {
  const isUnread = review.isConstellationUnread;
  const shown = [...keysIn(review.differences), ...(isUnread ? ['discs'] : [])];
  const hidden = reportable(tracker, entries).filter((key) => !shown.includes(key));
  mustMatch('A review shows no difference, but in the script', entries, truths, hidden);
}

/**
 * `write` has the report, the entries that the script names, and `starts`: the tables from which the write may have
 * begun. `isJudged` leaves out keys that a live view may have borrowed.
 */
export function judgeWrite(tracker, write, after, isJudged = () => true) {
  const { report, entries, starts, savedBefore } = write;
  const { outcome, summary } = report;
  const keys = reportable(tracker, after.current).filter(isJudged);
  const without = (...lists) => keys.filter((key) => !lists.flat().includes(key));
  const sideEffects = report.sideEffects.map(({ id }) => id);

  if (outcome === 'verified' && !write.isOvertaken) {
    const named = Object.keys(entries);
    const kept = report.kept.map(({ id }) => id);
    const promised = without(kept).filter((key) => key in entries);
    mustMatch('"Verified" is false:', after.current, [entries], promised);
    mustMatch('"Verified" hides a change:', after.current, starts, without(named, sideEffects));
    const unheard = named.filter((key) => !canReport(tracker, key) && after.current[key] !== entries[key]);
    must(
      unheard.length === 0 || report.unverified.length > 0 || report.problem,
      '"Verified" covers the unreadable',
      unheard.join(),
    );
  }
  if (outcome === 'restored') mustMatch('"Restored" is false:', after.current, starts, without(sideEffects));
  if (outcome === 'partial' && !write.isOvertaken) {
    const listed = [...keysIn(report.leftChanged), ...sideEffects, ...(write.hasUnreadDiscs ? ['discs'] : [])];
    mustMatch('"Partial" leaves out a change:', after.current, starts, without(listed));
  }
  if (/No new constellation was applied/.test(summary) && !write.isOvertaken)
    mustMatch('"No new constellation" is false:', after.current, [...starts, savedBefore, { discs: '[]' }], ['discs']);
  const savedKeys = Object.keys(savedBefore).filter((key) => key !== LOCK);
  const admitsReset = report.warnings.some((warning) => /had saved may be gone|erases what was saved/.test(warning));
  if (/Nothing was saved/.test(summary) && !admitsReset)
    mustMatch('"Nothing was saved" is false:', after.saved, [savedBefore], savedKeys);
  // A reset that the script asked for has replaced the saved settings.
  if (/Not saved yet/.test(summary) && !admitsReset)
    mustMatch('"Not saved yet" is false:', after.saved, [savedBefore, ...write.resetTo], savedKeys);
  must(
    report.saved || !/Saved in the tracker|Saved, and/.test(summary),
    'The summary says saved, and the report does not.',
  );
  if (report.saved) judgeSave(tracker, write, after, keys);
}

function judgeSave(tracker, { report, isSaveAsked, isOvertaken, savesSent, savesHeard }, after, keys) {
  must(isSaveAsked, 'It saved unasked.');
  must(report.outcome === 'verified', `"Saved" comes with the outcome ${report.outcome}.`);
  must(savesSent >= 2, `"Saved" rests on ${savesSent} ^K.`);
  must(['sent', 'restart'].includes(report.saveProof), '"Saved" has no proof.');
  const leavesNoTrace = savesHeard === 0 || tracker.quirks.ignored.includes('^K');
  if (isOvertaken || (leavesNoTrace && report.saveProof === 'sent')) return;
  mustMatch('"Saved" is false: the saved', after.saved, [after.current], keys);
}

/** The constellation from before an operation must still be somewhere, unless the user gave it up. */
export function judgeDiscsKept(bench, before, wasReadable) {
  const { discs } = before.current;
  const { current, saved } = bench.truth();
  const isKept = discs === '[]' || discs === current.discs || discs === saved.discs || bench.hasOnDisk(discs);
  // Nothing can store an unreadable constellation before a damaged query erases it.
  const wasBeyondHelp = !wasReadable && bench.strikes.length > 0;
  must(isKept || wasBeyondHelp, 'Discs are lost: they are neither in the tracker nor in the data folder.');
}

/** An operation that is not a write, under faults that only lose things, must leave the tracker as it was. */
export function judgeUnchanged(tracker, before, after) {
  mustMatch('Looking changed the tracker:', after.current, [before.current], reportable(tracker, before.current));
  mustMatch('Looking changed the saved settings:', after.saved, [before.saved], Object.keys(before.saved));
}
