// What a user does, each with all the checks that go with it. The soak, the sweep and the liveness test share them.

import { expect } from 'vitest';
import { isDisplayKey, LOCK, tableOf } from './model';
import * as oracle from './oracle';
import { pause } from './virtual-time';

/**
 * Runs one operation, mends the cable and waits until the engine has read the tracker again. The operation may give
 * `judgeLater`, for claims that must still be true then, and `givesUpDiscs` once the user has agreed to lose them.
 */
export async function operate(bench, name, run) {
  bench.begin(name);
  const before = bench.truth();
  const wasReadable = oracle.canListDiscs(bench.tracker);
  const result = (await run(before)) ?? {};
  const reading = await bench.settle();
  oracle.judgeCleanReading(bench.tracker, reading);
  result.judgeLater?.(bench.truth());
  if (!result.givesUpDiscs) oracle.judgeDiscsKept(bench, before, wasReadable);
  bench.count('operations');
  return result;
}

/** Gives the backup's ID and the entries that it holds, if it was made. */
export async function backUp(bench, before) {
  const backup = await bench.attempt('backups.create');
  if (!backup) return undefined;
  const after = bench.truth();
  const { notice } = await bench.status();
  const script = await bench.api.call('backups.read', { id: backup.id });
  bench.count('backups');
  return {
    id: backup.id,
    entries: oracle.judgeBackup(bench.tracker, { backup, script, notice }, before.current, after.current),
  };
}

/**
 * Reviews a change and sends it, agreeing to all that the review asks. `onSend` is called between the two. With
 * `isWatched`, a live view runs meanwhile.
 */
export async function send(bench, before, change, { isWatched = false, onSend, ...choices }) {
  const { tracker, cable } = bench;
  const { script, entries, startsFrom } = change;
  const wasReadable = oracle.canListDiscs(tracker);
  bench.note(
    `${JSON.stringify(choices)} ${JSON.stringify(script.replace(/(MCF\d+,.*\r\n)+/, (discs) => `(${discs.split('MCF').length - 1} discs) `))}`,
  );
  if (isWatched) await bench.attempt('live.start', { detail: 'full' });

  const review = await bench.attempt('scripts.review', { script, title: 'soak' });
  // Scripts are well formed, and one that is refused would leave the soak testing nothing.
  if (!review) expect(bench.lastError.code, bench.lastError.message).not.toBe('bad-input');
  const reviewed = isWatched ? before : bench.truth();
  if (review && !startsFrom) oracle.judgeReview(tracker, review, entries, [before.current, reviewed.current]);

  const confirmed = review?.confirmations.map(({ kind }) => kind) ?? [];
  const losesSave = tracker.quirks.lostOnce.includes('^K');
  const savedBefore = bench.truth().saved;
  onSend?.();
  const chosenLines = review?.guarded.map(({ line }) => line);
  const report =
    review && (await bench.attempt('scripts.send', { reviewId: review.id, chosenLines, confirmed, ...choices }));
  const atOnce = bench.truth();
  bench.onProgress = undefined;
  cable.mend();
  if (isWatched) await bench.attempt('live.stop');
  if (!report) {
    bench.count('refused');
    expect(bench.arrived, 'a send that has begun gives a report').not.toContain('MCe');
    return { review };
  }
  bench.note(`${report.outcome}: ${report.summary} ${report.problem?.message ?? ''} ${report.warnings ?? ''}`);
  bench.count(report.outcome);
  if (report.saved) bench.count('saved');

  // The lock outlasts a reset, since it is put back afterwards.
  const resetTo = startsFrom ? [{ ...tableOf(startsFrom), [LOCK]: before.current[LOCK] }, tableOf(startsFrom)] : [];
  const isResetClaimed = startsFrom && report.summary.includes('The tracker restarted');
  const unreset = [reviewed.current, before.current];
  const write = {
    report,
    entries,
    savedBefore,
    resetTo,
    starts: isResetClaimed ? resetTo : [...unreset, ...(report.outcome === 'verified' ? resetTo : [])],
    isSaveAsked: choices.save || choices.unlock || choices.restart,
    hasUnreadDiscs: !wasReadable || !oracle.canListDiscs(tracker),
    // The power can fail after the last read-back. The report must then admit to a problem.
    isOvertaken: bench.strikes.includes('a power cut') && report.problem && report.outcome !== 'restored',
    savesSent: cable.sent.split('\v').length - 1,
    savesHeard: Math.max(0, bench.arrived.filter((text) => text === '^K').length - Number(losesSave)),
  };
  oracle.judgeWrite(tracker, write, atOnce, (key) => !(isWatched && isDisplayKey(key)));
  const judgeLater = (later) => oracle.judgeWrite(tracker, write, later);
  // Discs that can be read must be stored first, whatever the user agrees to.
  const givesUpDiscs = !wasReadable && (confirmed.includes('overwrite') || startsFrom !== undefined);
  return { review, report, judgeLater, givesUpDiscs };
}

/** Runs a live view for a moment, and may record it. */
export async function watch(bench, detail, isRecorded) {
  await bench.attempt('live.start', { detail });
  if (isRecorded) await bench.attempt('capture.record', {});
  await pause(700);
  if (isRecorded) await bench.attempt('capture.stop');
  await bench.attempt('live.stop');
}
