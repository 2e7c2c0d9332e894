import { createServer } from 'node:net';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createEngine } from '#electron/engine/engine';
import { listenOnLoopback } from '#electron/links/loopback';
import { createApi } from '#shared/api/client';
import { hasCode } from '#shared/common/errors';
import { scratchFolder } from '#test/support/environment';
import { drawSitting, statedChanges } from '#test/support/isdemo';
import { asTheUnitKeeps, faultsOf } from '#test/support/isdemo-judge';
import { playSitting, socketTo, unitOnTcp } from '#test/support/isdemo-live';
import { pseudoTerminal } from '#test/support/processes';
import { QUICK } from '#test/support/rig';

// SEXTANT_SITTINGS=100 runs them all, and prints the tally.
const SEEDS = [...Array(Number(process.env.SEXTANT_SITTINGS ?? 3)).keys()];
const TIMING = { ...QUICK, replyMs: 1500, probeMs: 1000, silenceMs: 5000, recoveryMs: 2000 };

/** Each gives the tracker's address, where the relay listens, and the stream on which ISDEMO talks. */
const WIRINGS = {
  TCP: async (context, unitPort) => ({ address: `tcp://127.0.0.1:${unitPort}`, listen: 0, join: socketTo }),
  'pseudo-terminals': async (context, unitPort) => {
    const farEnd = createServer({ noDelay: true });
    onTestFinished(() => void farEnd.close());
    const joined = once(farEnd, 'connection').then(([socket]) => socket.on('error', () => undefined));
    return {
      address: await pseudoTerminal(context, unitPort),
      listen: await pseudoTerminal(context, await listenOnLoopback(farEnd, 0)),
      join: () => joined,
    };
  },
};

/** Returns the reason for a refusal, and fails on anything wrong. */
async function learnAndSet(context, wire, seed) {
  const sitting = drawSitting(seed);
  const { unit, port: unitPort } = await unitOnTcp(sitting);
  const { address, listen, join } = await wire(context, unitPort);
  const engine = createEngine({ home: scratchFolder(), timing: TIMING });
  onTestFinished(() => engine.dispose());
  const api = createApi(engine);
  await api.call('link.connect', { address });
  const relay = await api.call('relay.start', { listen });
  await playSitting(sitting, unit, await join(relay.address));
  expect((await api.call('relay.stop')).problem).toBeUndefined();

  const changes = statedChanges(sitting);
  const candidate = await api.call('profiles.learnSitting', { changes }).catch((error) => {
    if (hasCode(error, 'unsupported')) return { refused: error.message };
    throw error;
  });
  if (candidate.refused) return candidate.refused;
  const before = unit.state;
  const { profile, rejected } = await api.call('profiles.try', { profile: candidate.profile, changes });
  expect(unit.state).toEqual(before);
  const gap = ['setPort', 'readPorts'].find((ability) => !profile.commands[ability]);
  if (gap !== 'setPort') {
    await api.call('profiles.store', profile);
    const { port, channel, linkId } = sitting.fresh;
    const review = await api.call('wireless.review', { ports: [{ port, band: 2400, channel, linkIds: [linkId] }] });
    const report = await api.call('scripts.send', { reviewId: review.id, chosenLines: [], save: false });
    expect(unit.live.ports).toEqual({ ...before.live.ports, [port]: { channel, linkId } });
    if (!gap) {
      expect(report).toMatchObject({ outcome: 'verified', unverified: [] });
      expect(asTheUnitKeeps((await api.call('wireless.read')).state.ports)).toEqual(unit.live.ports);
    }
    expect(faultsOf(profile, unit, sitting)).toEqual([]);
  }
  return gap && [...rejected, ...candidate.notLearned].find(({ ability }) => ability === gap).reason;
}

describe.each(Object.entries(WIRINGS))('a sitting through the relay, over %s', (name, wire) => {
  const refusals = [];

  test.for(SEEDS)('seed %i sets a third port and reads it back, or is refused', async (seed, context) => {
    const reason = await learnAndSet(context, wire, seed);
    if (reason) refusals.push(`${seed}: ${reason}`);
  });

  test('at most one in twenty is refused', () => {
    const tally = [`${name}: ${refusals.length} of ${SEEDS.length} refused`, ...refusals].join('\n');
    if (process.env.SEXTANT_SITTINGS) console.info(tally);
    expect(refusals.length, tally).toBeLessThanOrEqual(SEEDS.length / 20);
  });
});
