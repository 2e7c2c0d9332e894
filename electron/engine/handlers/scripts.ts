import type { Handlers } from '#shared/api/call';
import type { scriptCalls } from '#shared/api/scripts';
import { settingsToScript } from '#shared/config/script-writer';
import type { Parts } from '../parts';
import { readSendableScript, withoutLines } from '../write/review';
import { offerScript } from '../write/script-write';

export function scriptHandlers(parts: Parts): Handlers<typeof scriptCalls> {
  const { connection, backups, reviews } = parts;
  return {
    'scripts.retrieve': () =>
      connection.use(async (tracker, operation) => settingsToScript(await tracker.currentSettings(operation))),
    'scripts.review'({ script: text, title, skipLines = [] }) {
      const script = withoutLines(readSendableScript(text, title), skipLines);
      return connection.use((tracker, operation) => offerScript(parts, tracker, { script, title }, operation));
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
