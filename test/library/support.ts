import { onTestFinished } from 'vitest';
import { openOn } from '#electron/library/open';
import { rig } from '#test/support/rig';

/** The library on the rig's cable. `unit` is the simulator at its other end. */
export async function opened({ connect = {}, ...options } = {}) {
  const { tracker: unit, engine, cable, home } = rig(options);
  const tracker = await openOn(engine, 'tcp://127.0.0.1', { patienceS: 60, ...connect });
  onTestFinished(() => tracker.close());
  return { tracker, unit, cable, home };
}

export async function take(stream, count) {
  const samples = [];
  for await (const sample of stream) if (samples.push(sample) === count) break;
  return samples;
}

export const holdStill = (unit, euler) => unit.room.motions.set(1, () => ({ position: [0.3, 0.2, -1.5], euler }));

export const coded = (code) => ({ name: 'SextantError', code });
