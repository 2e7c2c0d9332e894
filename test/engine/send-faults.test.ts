import { describe, expect, test } from 'vitest';
import { seededRandom } from '#shared/common/random';
import { diffSettings } from '#shared/config/diff';
import { connectedRig, quickSimulator, tell } from '#test/support/rig';
import { discsInText, SIX_DISCS } from '#test/support/scripts';

const SCRIPT = `Mp1,20\r\n${SIX_DISCS}u\r\n`;
const SAME = { settings: [], discs: [] };
const healthy = (text) => text;

/** Sends the script over a faulty cable, checks the report against the simulator's real state, then mends the cable. */
async function sendDespite(breakCable, options) {
  const made = await connectedRig({
    timing: { heartbeatMs: 1e6, freshMs: 1e6 },
    request: { discardEdits: true },
    ...options,
  });
  const { tracker, cable } = made;
  const before = tracker.memory.current;
  const wanted = {
    ...before,
    discs: discsInText(SIX_DISCS),
    system: { ...before.system, units: 'centimetres' },
    stations: { 1: { ...before.stations[1], predictionMs: 20 }, 2: before.stations[2] },
  };
  breakCable(cable, tracker);
  const report = await made.send(SCRIPT, { save: true });
  await new Promise(setImmediate);

  const { current, saved } = tracker.memory;
  if (report.outcome === 'verified') expect(diffSettings(current, wanted)).toEqual(SAME);
  else expect([report.saved, saved, cable.sent.includes('\x0b')]).toEqual([false, before, false]);
  if (report.outcome === 'restored') expect(diffSettings(current, before)).toEqual(SAME);
  if (report.outcome === 'partial')
    expect(report.leftChanged.discs).toHaveLength(diffSettings(before, current).discs.length);
  if (report.summary.includes('still holds its old constellation')) expect(current.discs).toEqual(before.discs);

  Object.assign(cable, { isCut: false, toTracker: healthy, toHost: healthy });
  Object.assign(tracker.quirks, { rejected: [], ignored: [] });
  await made.connect();
  expect(await made.send(SCRIPT, { save: true })).toMatchObject({ outcome: 'verified', saved: true });
  // Noise can change a normal's fourth decimal, which no reply shows.
  expect(diffSettings(tracker.memory.saved, wanted)).toEqual(SAME);
  return report;
}

function once(pattern, replacement = '') {
  let isSpent = false;
  return (text) => {
    const changed = isSpent ? text : text.replace(pattern, replacement);
    isSpent ||= changed !== text;
    return changed;
  };
}

describe('a line lost once is made good', () => {
  test.each(['Mp1,20', 'MCC', 'MCF1,', 'MCF6,', 'MCe', 'MS'])('%s', async (start) => {
    expect((await sendDespite((cable) => (cable.toTracker = once(new RegExp(`${start}.*\r`))))).outcome).toBe(
      'verified',
    );
  });

  test('in the read-back', async () => {
    expect((await sendDespite((cable) => (cable.toHost = once(/31F +3 .*\r\n/)))).outcome).toBe('verified');
  });
});

test('a lost M, which turns a disc into the commands C and F, is made good', async () => {
  expect((await sendDespite((cable) => (cable.toTracker = once('MCF2,', 'CF2,')))).outcome).toBe('verified');
});

test('a disc that is lost every time ends with the old values back', async () => {
  const report = await sendDespite((cable) => (cable.toTracker = (text) => text.replace(/MCF4,0\.7096.*\r/, '')));
  expect(report).toMatchObject({
    outcome: 'restored',
    problem: { code: 'not-written' },
    mismatches: { discs: [{ kind: 'added', id: 5004 }] },
  });
});

test('when the old values cannot be put back either, it says what the tracker holds', async () => {
  const report = await sendDespite((cable) => (cable.toTracker = (text) => text.replace(/MCF4,.*\r/, '')));
  expect(report).toMatchObject({
    outcome: 'partial',
    leftChanged: { settings: [], discs: [{ kind: 'removed', id: 5004 }] },
  });
});

test('a unit that takes MCe without applying it is not believed', async () => {
  expect((await sendDespite((_, tracker) => (tracker.quirks.ignored = ['MCe']))).outcome).toBe('restored');
});

test('a line lost while reading does not get into a backup', async () => {
  const { cable, api } = await connectedRig({ timing: { freshMs: 0 } });
  const whole = await api.call('scripts.retrieve');
  for (const fault of [once(/31F +7 .*\r\n/), once('-3.0000', '-8.0000'), once(/21N.*\r\n/)]) {
    cable.toHost = fault;
    expect(await api.call('scripts.retrieve')).toBe(whole);
  }
});

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])('noise in both directions, seed %i', async (seed) => {
  const random = seededRandom(seed);
  const noisy = (text) =>
    text.replace(/./gs, (byte) => (random() > 0.001 ? byte : ['', '7', '\xfe'][Math.floor(random() * 3)]));
  expect(await sendDespite((cable) => Object.assign(cable, { toTracker: noisy, toHost: noisy }))).toHaveProperty(
    'summary',
  );
});

describe('a locked unit', () => {
  test.each([1, 2])('in mode %i is refused before anything is sent', async (mode) => {
    const tracker = quickSimulator();
    tell(tracker, `MConfigLockMode${mode}\r`);
    const { send, cable } = await connectedRig({ tracker });
    await expect(send(SCRIPT, { save: true })).rejects.toMatchObject({ code: 'locked' });
    expect(cable.sent).not.toContain('MCC');
  });

  test('that was locked unnoticed keeps its settings', async () => {
    const { send, tracker, cable } = await connectedRig({ timing: { freshMs: 1e6 } });
    tell(tracker, 'MConfigLockMode2\r');
    tracker.quirks.ignored = ['MConfigLockMode'];
    expect(await send(SCRIPT, { save: true })).toMatchObject({ saved: false, problem: { code: 'not-written' } });
    expect([tracker.memory.discs.length, cable.sent.includes('\x0b')]).toEqual([18, false]);
  });
});

describe('a link that is cut', () => {
  const cutAfter = (byteCount, comesBack) => (cable) => {
    let left = byteCount;
    cable.toTracker = (text) => {
      // The radios are read for the backup, before the write begins.
      if (left === byteCount && text.startsWith('MXsim')) return text;
      left -= text.length;
      if (left > 0) return text;
      cable.toTracker = healthy;
      cable.cut();
      if (comesBack) queueMicrotask(() => (cable.isCut = false));
      return text.slice(0, text.length + left);
    };
  };
  // The write and its read-back come to about 810 bytes.
  const places = Array.from({ length: 48 }, (_, index) => 1 + index * 17);

  test.each(places)('after %i bytes', async (byteCount) => {
    expect(await sendDespite(cutAfter(byteCount, false))).toMatchObject({
      outcome: 'unknown',
      problem: { code: 'link-lost' },
    });
  });

  test.each(places.filter((_, index) => index % 3 === 0))('after %i bytes and comes back', async (byteCount) => {
    expect((await sendDespite(cutAfter(byteCount, true))).outcome).toBe('restored');
  });

  test('at the save does not claim that it was saved', async () => {
    const report = await sendDespite(
      (cable) => (cable.toTracker = (text) => (text.includes('\x0b') ? (cable.cut(), '') : text)),
    );
    expect(report).toMatchObject({
      outcome: 'verified',
      saved: false,
      problem: { code: 'link-lost' },
      summary: expect.stringContaining('save was not confirmed'),
    });
  });
});
