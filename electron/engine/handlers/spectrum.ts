import type { Handlers } from '#shared/api/call';
import type { spectrumCalls } from '#shared/api/spectrum';
import type { EngineContext } from '../engine-context';
import { Sweeper } from '../instruments/sweeper';

export function spectrumHandlers(context: EngineContext): Handlers<typeof spectrumCalls> {
  const sweeper = new Sweeper(context);
  context.onDispose(() => sweeper.stop());
  return {
    'spectrum.start': ({ source, band }) => sweeper.start(source, band),
    'spectrum.stop': () => sweeper.stop(),
  };
}
