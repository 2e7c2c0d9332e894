import type { Handlers } from '#shared/api/call';
import type { connectionCalls } from '#shared/api/connection';
import type { EngineContext } from '../engine-context';
import { keepChangedConstellation, keepInterruptedSend, nameTracker } from '../identity/answers';

type IdentityCall = Extract<keyof typeof connectionCalls, `trackers.${string}` | `link.dismiss${string}`>;

export function identityHandlers(context: EngineContext): Handlers<Pick<typeof connectionCalls, IdentityCall>> {
  const { connection, recogniser } = context;
  return {
    'trackers.list': () => recogniser.list(),
    'trackers.identify': ({ key }) => connection.identify(key),
    'trackers.name': ({ name }) => nameTracker(context, name),
    'link.dismissNotice': () => keepChangedConstellation(context),
    'link.dismissInterrupted': () => keepInterruptedSend(context),
  };
}
