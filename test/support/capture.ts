import { open } from 'node:fs/promises';
import { withCapture } from '#electron/engine/capture/capture-file';
import { Recorder } from '#electron/engine/capture/recorder';
import { framerOn } from '#electron/engine/runtime/link-traffic';
import { Emitter } from '#shared/common/emitter';
import { toBytes } from '#shared/common/text';
import { ManualClock } from './manual-clock';

/** The real recorder and framer on a clock that the caller winds, fed with bytes that the caller makes. */
export async function recorderOnBench(path, layout, { limits = {}, wrapFile = (file) => file } = {}) {
  const clock = new ManualClock();
  const wire = new Emitter();
  const framer = Object.assign(framerOn(wire), { layout });
  const recorder = new Recorder(wire, wrapFile(await open(path, 'w')), limits, clock);
  recorder.addNote({ type: 'layout', ...layout });
  function receive(data, thenMs) {
    const bytes = typeof data === 'string' ? toBytes(data) : data;
    wire.emit('received', bytes);
    framer.push(bytes);
    clock.advance(thenMs);
  }
  return { recorder, receive, wait: (ms) => clock.advance(ms) };
}

export function recordsIn(path, fromS = 0, toS = Infinity) {
  return withCapture(path, async (capture) => {
    const all = [];
    for await (const batch of capture.records(fromS, toS)) all.push(...batch);
    return all;
  });
}

export const describeCapture = (path) => withCapture(path, (capture) => capture.describe());
