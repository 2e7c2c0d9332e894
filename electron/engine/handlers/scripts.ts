import type { Handlers } from '#shared/api/call';
import type { Review, scriptCalls, WriteReport } from '#shared/api/scripts';
import { badInput } from '#shared/common/errors';
import { PHASES, planScript, stepsIn } from '#shared/config/plan';
import type { Script, Statement } from '#shared/config/script';
import { settingsToScript } from '#shared/config/script-writer';
import { command, hazardOf } from '#shared/protocol/commands';
import type { Operation } from '../operation';
import type { Parts } from '../parts';
import type { Tracker } from '../tracker/tracker';
import { changesStoredSettings, reportOn } from '../write/report';
import { obstacleTo, readSendableScript, reviewScript, stationsNamedIn } from '../write/review';
import { staleReview, type Choices } from '../write/reviews';
import { write, type WriteLog } from '../write/write';

const SAVE: Statement = { line: 0, command: command('^K') };

export function scriptHandlers({ connection, backups, visits, reviews }: Parts): Handlers<typeof scriptCalls> {
  async function send(
    script: Script,
    review: Review,
    tracker: Tracker,
    { chosenLines, save }: Choices,
    operation: Operation,
  ): Promise<WriteReport> {
    const leftOut = review.guarded.filter(({ line }) => !chosenLines.includes(line));
    const unconfirmed = leftOut.find(({ hazard }) => hazard === 'reset' || hazard === 'unlisted');
    if (unconfirmed)
      throw badInput(
        `Line ${unconfirmed.line} (${unconfirmed.text}) was not confirmed, so nothing was sent. ${unconfirmed.consequence}`,
        'Confirm that line, or remove it.',
      );
    const isLeftOut = ({ line, command: sent }: Statement): boolean => {
      const hazard = hazardOf(sent);
      // After a reset, a guarded line that matched the tracker at the review may come to differ. It was never chosen.
      return (hazard === 'link' || hazard === 'lock') && !chosenLines.includes(line) && review.guarded.length > 0;
    };
    const statements = [...script.statements.filter((statement) => !isLeftOut(statement)), ...(save ? [SAVE] : [])];

    const before = await tracker.currentSettings(operation, stationsNamedIn(script));
    if (JSON.stringify(reviewScript(script, tracker).differences) !== JSON.stringify(review.differences)) {
      throw staleReview();
    }
    const plan = planScript(statements, before);
    const obstacle = obstacleTo(plan, tracker);
    if (obstacle) throw obstacle;

    const { key } = tracker.identity;
    const backup = stepsIn(plan, ...PHASES).length > 0 ? await backups.create(key, before, 'before-write') : undefined;
    const log = await write(tracker, statements, operation);
    const report = reportOn(
      log,
      leftOut.map(({ line }) => line),
      backup?.id,
    );
    // The report matters more than the bookkeeping, so a full disk cannot take it away.
    await noteResult(tracker, log, report).catch(() => undefined);
    return report;
  }

  async function noteResult(tracker: Tracker, log: WriteLog, { saved, leftChanged }: WriteReport): Promise<void> {
    const { outcome, completed } = log;
    const wasUnsaved = connection.status.unsaved && !completed.has('reset');
    const isUnsaved =
      outcome === 'verified' ? changesStoredSettings(log) : outcome !== 'restored' || completed.has('reset');
    await connection.setUnsaved(tracker, !saved && (wasUnsaved || isUnsaved));
    if (outcome !== 'verified' || (connection.status.notice && leftChanged.discs.length === 0)) return;
    connection.update({ notice: undefined });
    await visits.remember(tracker.identity.key, tracker.settings);
  }

  return {
    'scripts.retrieve': () =>
      connection.use(async (tracker, operation) => settingsToScript(await tracker.currentSettings(operation))),
    'scripts.review'({ script: text, title }) {
      const script = readSendableScript(text, title);
      return connection.use(async (tracker, operation) => {
        await tracker.currentSettings(operation, stationsNamedIn(script));
        const review = reviewScript(script, tracker);
        reviews.hold({
          id: review.id,
          title,
          tracker,
          send: (choices, sending) => send(script, review, tracker, choices, sending),
        });
        return review;
      });
    },
    'scripts.send': ({ reviewId, ...choices }) =>
      connection.use((tracker, operation) => reviews.send(reviewId, tracker, choices, operation)),
    'scripts.history': () => reviews.history.list(),
    'backups.list': () => backups.list(),
    'backups.create': () =>
      connection.use(async (tracker, operation) =>
        backups.create(tracker.identity.key, await tracker.currentSettings(operation), 'manual'),
      ),
    'backups.read': ({ id }) => backups.read(id),
  };
}
