import type { WriteOutcome } from '#shared/api/scripts';
import { allFieldsOf, commandFor, isField, systemField, type Setting } from '#shared/config/fields';
import { fieldsSetBy, stepsIn } from '#shared/config/plan';
import { constellationCommands } from '#shared/config/script-writer';
import type { ProfiledTracker } from '../radio/profiled-tracker';
import type { Operation } from '../runtime/operation-control';
import { discardEdits } from '../tracker/read-constellation';
import type { Tracker } from '../tracker/tracker';
import { shortfallOf } from './goal';
import { transmit } from './transmit';
import type { Verifier } from './verifier';
import { WARNINGS } from './warnings';
import { hasSent, type WriteLog } from './write-log';

const LOCK = systemField('lockMode');

/** Puts back what the tracker held before a write that failed. Only what was proved to be there is ever written. */
export async function rollBack(
  unit: ProfiledTracker,
  verifier: Verifier,
  log: WriteLog,
  watcher: Operation,
): Promise<WriteOutcome> {
  const { tracker } = unit;
  const { before, plan, sent, refusals } = log;
  const operation: Operation = { report: (_, fraction) => watcher.report('Putting the old values back', fraction) };
  const pausesMs = [undefined, ...tracker.timing.retryPausesMs];
  const taken = plan.steps.filter(({ command }) => sent.has(command) && !refusals.has(command));
  const touched = fieldsSetBy(taken).filter(({ id }) => id !== LOCK.id);
  await outwaitNewRadios(unit, verifier, log, touched, operation);
  await outwaitNewDiscs(tracker, verifier, log, operation);

  const named = hasSent(log, 'W') ? allFieldsOf(before).filter(({ id }) => id !== LOCK.id) : touched;
  const isUnlocked = stepsIn(plan, 'unlock').length > 0;
  // The lock goes back last, or it would block the rest.
  const unlocked = { wanted: isUnlocked ? LOCK.set(before, undefined) : before, named, start: before };
  await verifier.converge(unlocked, { pausesMs, isRollback: true }, operation);
  const lockMode = LOCK.get(before) ?? LOCK.get(plan.wanted);
  if (isUnlocked && lockMode) {
    const locked = { wanted: LOCK.set(unit.settings, lockMode), named: [LOCK], start: before };
    await transmit(tracker, [commandFor(LOCK, lockMode)]);
    await verifier.converge(locked, { pausesMs, spotChecksDiscs: true }, operation);
  }

  const held = unit.settings;
  const mayHaveChangedDiscs = verifier.discWatch.hasApplied || verifier.mayHaveRestarted || hasSent(log, 'W');
  if (!before.discs && mayHaveChangedDiscs) return held.discs ? 'partial' : 'unknown';
  const { strays, discs } = shortfallOf(held, { wanted: before, named: [], start: before });
  const hasUnreadChange = touched.some((field) => field.get(before) === undefined);
  return strays.length > 0 || discs === 'different' || hasUnreadChange ? 'partial' : 'restored';
}

/** A radio change that never showed may yet come, so the old values, as far as they were read, are queued behind it. */
async function outwaitNewRadios(
  unit: ProfiledTracker,
  verifier: Verifier,
  { before, warnings, refusals }: WriteLog,
  touched: readonly Setting[],
  operation: Operation,
): Promise<void> {
  await unit.settle(operation);
  const radios = touched.filter((field) => !isField(field));
  if (!unit.hasUnseenChange || radios.length === 0) return;
  await verifier.send(unit.commandsToSet(before, radios), before, undefined, operation);
  if (refusals.size === 0) warnings.push(WARNINGS.radiosNeverShowed);
}

/** A constellation that has been sent may yet take effect, after the old one has been read back. */
async function outwaitNewDiscs(
  tracker: Tracker,
  { discWatch }: Verifier,
  { before, warnings }: WriteLog,
  operation: Operation,
): Promise<void> {
  await discWatch.settle(operation);
  await discardEdits(tracker.channel);
  // Should it still come, the old one is now queued behind it.
  if (discWatch.missCount > 0 && before.discs) {
    await transmit(tracker, constellationCommands(before.discs));
    warnings.push(WARNINGS.neverApplied);
  }
  discWatch.missCount = 0;
}
