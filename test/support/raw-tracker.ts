import { toBytes } from '#shared/common/text';
import { Framer } from '#shared/protocol/framer';
import { SITES } from '#shared/simulator/sites';
import { SimulatedTracker } from '#shared/simulator/tracker';
import { ManualClock } from './manual-clock';

/** A simulator on a clock that the test winds, spoken to in raw bytes. */
export function rawTracker({ site = 'ceiling', ...options } = {}) {
  const clock = new ManualClock();
  const tracker = new SimulatedTracker({ clock, site: typeof site === 'string' ? SITES[site] : site, ...options });
  let output = '';
  const port = tracker.attach({ send: (text) => (output += text) });

  /** Strings are sent and numbers are pauses in milliseconds. Returns all that the tracker said meanwhile. */
  function talk(...steps) {
    output = '';
    for (const step of steps) {
      if (typeof step === 'number') clock.advance(step);
      else port.receive(toBytes(step));
    }
    return output;
  }
  return { tracker, clock, talk };
}

export function frame(chunks, layout) {
  const records = [];
  const replies = [];
  const framer = new Framer({ onRecord: (record) => records.push(record), onReply: (reply) => replies.push(reply) });
  if (layout) framer.layout = layout;
  for (const chunk of [chunks].flat()) framer.push(typeof chunk === 'string' ? toBytes(chunk) : chunk);
  return { records, replies, framer };
}
