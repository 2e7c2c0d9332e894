import type { Handlers } from '#shared/api/call';
import type { captureCalls } from '#shared/api/capture';
import { Captures } from '../capture/captures';
import type { EngineContext } from '../engine-context';

export function captureHandlers(context: EngineContext): Handlers<typeof captureCalls> {
  const captures = new Captures(context);
  return {
    'capture.record': (request) => captures.record(request),
    'capture.stop': () => captures.recording.stop(),
    'capture.mark': ({ text }) => captures.recording.mark(text),
    'capture.list': () => captures.list(),
    'capture.rename': ({ handle, name }) => captures.rename(handle, name),
    'capture.delete': ({ handle }) => captures.delete(handle),
    'capture.open': ({ handle }) => captures.describe(handle),
    'capture.play': ({ handle }) => captures.play(handle),
    'capture.control': (change) => captures.control(change),
    'capture.analyse': (range) => captures.analyse(range),
    'capture.export': (request) => captures.export(request),
  };
}
