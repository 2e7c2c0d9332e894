import type { Handlers } from '#shared/api/call';
import type { liveCalls } from '#shared/api/live';
import { LiveViewer } from '../connection/live-viewer';
import type { EngineContext } from '../engine-context';

export function liveHandlers(context: EngineContext): Handlers<typeof liveCalls> {
  const viewer = new LiveViewer(context);
  return {
    'live.wouldDisturb': () => viewer.wouldDisturb(),
    'live.start': ({ detail }) => viewer.watch(detail),
    'live.stop': () => viewer.watch(undefined),
  };
}
