import type { Handlers } from '#shared/api/call';
import type { connectionCalls } from '#shared/api/connection';
import type { EngineContext } from '../engine-context';

type IdentityCall = Extract<keyof typeof connectionCalls, `trackers.${string}` | `link.dismiss${string}`>;

export function identityHandlers(context: EngineContext): Handlers<Pick<typeof connectionCalls, IdentityCall>> {
  const { connection, recogniser, visits, pendingWrites } = context;
  return {
    'trackers.list': () => recogniser.list(),
    'trackers.identify': ({ key }) => connection.identify(key),
    async 'trackers.name'({ name }) {
      const { acquaintance, tracker } = connection.session();
      await acquaintance.rename(name);
      connection.update({ tracker: tracker.identity });
    },
    async 'link.dismissNotice'() {
      const { tracker } = connection.session();
      await visits.remember(tracker.identity.key, tracker.settings);
      connection.update({ notice: undefined });
    },
    async 'link.dismissInterrupted'() {
      const { tracker } = connection.session();
      await visits.remember(tracker.identity.key, tracker.settings);
      await pendingWrites.end(tracker);
      connection.update({ interrupted: undefined });
    },
  };
}
