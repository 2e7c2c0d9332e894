import type { Review, SendChoices, WriteReport } from '#shared/api/scripts';
import { save } from '#shared/commissioning/steps/save';
import { diffSettings, isSame } from '#shared/config/diff';
import { PHASES, planScript, stepsIn } from '#shared/config/plan';
import type { Script } from '#shared/config/script';
import type { Operation } from '../runtime/operation-control';
import type { EngineContext } from '../engine-context';
import type { Tracker } from '../tracker/tracker';
import { chosenStatements, requireConfirmations } from './choices';
import { changesStoredSettings, reportOn } from './report';
import { savingIn } from './save-evidence';
import { obstacleTo, reviewScript, stationsNamedIn } from './script-review';
import { staleReview } from './pending-review';
import { write } from './write';
import type { WriteLog } from './write-log';

interface TitledScript {
  script: Script;
  title: string;
}

/** Reviews a script against the tracker, and holds it until the user sends it. */
export async function offerScript(
  context: EngineContext,
  tracker: Tracker,
  { script, title }: TitledScript,
  operation: Operation,
): Promise<Review> {
  const stations = stationsNamedIn(script);
  await tracker.previewSettings(operation, stations);
  let review = reviewScript(script, tracker);
  // That the discs are the same is a claim, and no write may follow to prove it.
  const namesDiscs = script.statements.some(({ command }) => command.name === 'MCe');
  if (namesDiscs && isSame({ ...review.differences, settings: [] })) {
    await tracker.currentSettings(operation, stations);
    review = reviewScript(script, tracker);
  }
  context.pendingReview.hold({
    id: review.id,
    title,
    tracker,
    send: (choices, sending) => sendScript(context, tracker, { script, title, review }, choices, sending),
  });
  return review;
}

async function sendScript(
  context: EngineContext,
  tracker: Tracker,
  { script, title, review }: TitledScript & { review: Review },
  choices: SendChoices,
  operation: Operation,
): Promise<WriteReport> {
  const planFrom = (): ReturnType<typeof planScript> =>
    planScript(chosenStatements(script, review, choices, tracker.settings), tracker.settings);
  const checkObstacles = (): void => {
    const obstacle = obstacleTo(planFrom(), tracker);
    if (obstacle) throw obstacle;
  };
  checkObstacles();
  requireConfirmations(review, choices);

  const stations = stationsNamedIn(script);
  const { timeoutCount } = tracker.channel;
  const reviewed = tracker.settings;
  const before = await (tracker.target.observeOnly
    ? tracker.currentSettings(operation, stations)
    : tracker.settingsToWriteOver(operation, stations));
  // A silence may have been a restart, which loses more than the script names. Discs that cannot be read would not show it.
  const hasFallenSilent = tracker.channel.timeoutCount > timeoutCount;
  const mayHaveRestarted = hasFallenSilent && (!before.discs || !isSame(diffSettings(before, reviewed)));
  if (mayHaveRestarted || gistOf(reviewScript(script, tracker)) !== gistOf(review)) throw staleReview();
  checkObstacles();

  const plan = planFrom();
  const isWriting = stepsIn(plan, ...PHASES).length > 0;
  const backup = isWriting ? await context.backups.create(tracker.identity.key, before, 'before-write') : undefined;
  if (backup) await context.pendingWrites.begin(tracker, { title, backupId: backup.id, wanted: plan.wanted });
  const log = await write(tracker, chosenStatements(script, review, choices, before), operation);
  const leftOutLines = review.guarded.map(({ line }) => line).filter((line) => !choices.chosenLines.includes(line));
  const report = reportOn(log, leftOutLines, backup?.id);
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
