import type { Handlers } from '#shared/api/call';
import type { relayCalls } from '#shared/api/relay';
import type { EngineContext } from '../engine-context';

export function relayHandlers({ relay, onDispose }: EngineContext): Handlers<typeof relayCalls> {
  onDispose(() => relay.dispose());
  return {
    'relay.start': (request) => relay.start(request),
    'relay.stop': () => relay.stop(),
    'relay.status': () => relay.status,
    'relay.preview': () => relay.preview(),
    'relay.save': ({ to }) => relay.save(to),
  };
}
