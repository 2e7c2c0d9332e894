import type { Handlers } from '#shared/api/call';
import type { scriptCalls } from '#shared/api/scripts';
import { settingsToScript } from '#shared/config/script-writer';
import type { EngineContext } from '../engine-context';
import { takeBackup } from '../radio/take-backup';
import { readSendableScript, withoutLines } from '../write/script-review';
import { offerScript } from '../write/script-write';

export function scriptHandlers(context: EngineContext): Handlers<typeof scriptCalls> {
  const { connection, backups, pendingReview } = context;
  return {
    'scripts.retrieve': () =>
      connection.use(async (tracker, operation) => settingsToScript(await tracker.currentSettings(operation))),
    'scripts.review'({ script: text, title, skipLines = [] }) {
      const script = withoutLines(readSendableScript(text, title), skipLines);
      return connection.use((tracker, operation) => offerScript(context, tracker, { script, title }, operation));
    },
    'scripts.send': ({ reviewId, ...choices }) =>
      connection.use((tracker, operation) => pendingReview.send(reviewId, tracker, choices, operation)),
    'scripts.history': () => pendingReview.history.list(),
    'backups.list': () => backups.list(),
    'backups.create': () =>
      connection
        .use((tracker, operation) => takeBackup(context, tracker, 'manual', operation))
        .then(({ backup }) => backup),
    'backups.read': ({ id }) => backups.read(id),
  };
}
