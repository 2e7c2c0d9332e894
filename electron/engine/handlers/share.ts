import type { Handlers } from '#shared/api/call';
import type { shareCalls } from '#shared/api/share';
import type { EngineContext } from '../engine-context';
import { Share } from '../share/share';

export function shareHandlers(context: EngineContext): Handlers<typeof shareCalls> {
  const share = new Share(context);
  // What cannot be put back now is tried again as the link closes.
  context.onDispose(() => share.stop().catch(() => undefined));
  return {
    'share.start': (request) => share.start(request),
    'share.stop': () => share.stop(),
    'share.status': () => share.status,
  };
}
