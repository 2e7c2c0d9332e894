import type { Review, SendChoices, WriteReport } from '#shared/api/scripts';
import { save } from '#shared/commissioning/steps/save';
import { diffSettings, isSame } from '#shared/config/diff';
import { PHASES, planScript, stepsIn } from '#shared/config/plan';
import { ProfiledTracker } from '../radio/profiled-tracker';
import type { Operation } from '../runtime/operation-control';
import type { EngineContext } from '../engine-context';
import type { Tracker } from '../tracker/tracker';
import { chosenStatements, requireConfirmations } from './choices';
import { changesStoredSettings, reportOn } from './report';
import { savingIn } from './save-evidence';
import { obstacleTo, reviewScript, stationsNamedIn, type Proposal } from './script-review';
import { staleReview } from './pending-review';
import { describeLeftOut, fitRadioLines, withUnreadRadios } from './radio-lines';
import { write } from './write';
import type { WriteLog } from './write-log';

/** Reviews a script against the tracker, and holds it until the user sends it. */
export async function offerScript(
  context: EngineContext,
  tracker: Tracker,
  { script, title }: Pick<Proposal, 'script' | 'title'>,
  operation: Operation,
): Promise<Review> {
  const { profiles } = context;
  const unit = new ProfiledTracker(tracker, await profiles.usableFor(tracker.identity));
  const mayConcernRadios = script.statements.some(({ command }) => command.name === 'unlisted' || command.name === 'W');
  if (!mayConcernRadios) return offer(context, unit, { script, title }, operation);
  await unit.readRadios(operation);
  return offer(context, unit, { script: fitRadioLines(script, unit, await profiles.all()), title }, operation);
}

export async function offer(
  context: EngineContext,
  unit: ProfiledTracker,
  proposal: Proposal,
  operation: Operation,
): Promise<Review> {
  const { tracker } = unit;
  const { script, title } = proposal;
  const stations = stationsNamedIn(script);
  await tracker.previewSettings(operation, stations);
  let review = reviewScript(proposal, unit);
  // That the discs are the same is a claim, and no write may follow to prove it.
  const namesDiscs = script.statements.some(({ command }) => command.name === 'MCe');
  if (namesDiscs && isSame({ ...review.differences, settings: [] })) {
    await tracker.currentSettings(operation, stations);
    review = reviewScript(proposal, unit);
  }
  context.pendingReview.hold({
    id: review.id,
    title,
    tracker,
    send: (choices, sending) => sendScript(context, unit, { ...proposal, review }, choices, sending),
  });
  return review;
}

async function sendScript(
  context: EngineContext,
  unit: ProfiledTracker,
  proposal: Proposal & { review: Review },
  choices: SendChoices,
  operation: Operation,
): Promise<WriteReport> {
  const { tracker } = unit;
  const { script, title, review, veto } = proposal;
  const planFrom = (): ReturnType<typeof planScript> =>
    planScript(chosenStatements(script, review, choices, unit.settings), unit.settings);
  const checkObstacles = (): void => {
    const obstacle = obstacleTo(planFrom(), tracker, veto);
    if (obstacle) throw obstacle;
  };
  checkObstacles();
  requireConfirmations(review, choices);

  const stations = stationsNamedIn(script);
  const { timeoutCount } = tracker.channel;
  const reviewed = tracker.settings;
  await unit.readRadios(operation);
  const before = await (tracker.target.observeOnly
    ? tracker.currentSettings(operation, stations)
    : tracker.settingsToWriteOver(operation, stations));
  // A silence may have been a restart, which loses more than the script names. Discs that cannot be read would not show it.
  const hasFallenSilent = tracker.channel.timeoutCount > timeoutCount;
  const mayHaveRestarted = hasFallenSilent && (!before.discs || !isSame(diffSettings(before, reviewed)));
  if (mayHaveRestarted || gistOf(reviewScript(proposal, unit)) !== gistOf(review)) throw staleReview();
  checkObstacles();

  const plan = planFrom();
  const isWriting = stepsIn(plan, ...PHASES).length > 0;
  const backup = isWriting ? await unit.backUp(context.backups, 'before-write') : undefined;
  if (backup) await context.pendingWrites.begin(tracker, { title, backupId: backup.id, wanted: plan.wanted });
  const log = await write(unit, chosenStatements(script, review, choices, unit.settings), operation);
  log.warnings.push(...describeLeftOut(script));
  const leftOutLines = review.guarded.map(({ line }) => line).filter((line) => !choices.chosenLines.includes(line));
  const report = withUnreadRadios(reportOn(log, leftOutLines, backup?.id), script);
  // The report matters more than the bookkeeping, so a full disk cannot take it away.
  if (backup && !log.isCutShort) await context.pendingWrites.end(tracker).catch(() => undefined);
  await noteResult(context, tracker, log, report).catch(() => undefined);
  const saving = savingIn(log);
  if (saving) (await context.notary.tie(tracker, save.evidence)).attest(saving);
  return report;
}

/** What the user agreed to. A genlock rate that the tracker measures may have moved since, and is no part of it. */
function gistOf({ differences: { settings, discs }, confirmations }: Review): string {
  const steady = settings.map((change) => (change.id === 'system.genlock' ? change.after : change));
  return JSON.stringify([steady, discs, confirmations.map(({ kind }) => kind)]);
}

async function noteResult(
  { connection, visits }: EngineContext,
  tracker: Tracker,
  log: WriteLog,
  { saved, leftChanged }: WriteReport,
): Promise<void> {
  const { outcome, completed } = log;
  const wasUnsaved = connection.status.unsaved && !completed.has('reset');
  const isUnsaved =
    outcome === 'verified' ? changesStoredSettings(log) : outcome !== 'restored' || completed.has('reset');
  await connection.setUnsaved(tracker, !saved && (wasUnsaved || isUnsaved || log.mayHaveReset));
  if (outcome !== 'verified' || (connection.status.notice && leftChanged.discs.length === 0)) return;
  connection.update({ notice: undefined });
  await visits.remember(tracker.identity.key, tracker.settings);
}
