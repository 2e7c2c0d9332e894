import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withCapture } from '#electron/engine/capture/capture-file';
import { describeCapture, recordsIn } from '#test/support/capture';
import { scratchFolder } from '#test/support/environment';
import { sextant, startCli, trackerOnTcp } from '#test/support/processes';
import { connectedRig, quickSimulator, tell } from '#test/support/rig';

async function recording(options) {
  const made = await connectedRig(options);
  const seen = { count: 0 };
  made.api.on('recording', ({ recordCount }) => (seen.count = recordCount));
  const { handle } = await made.api.call('capture.record', {});
  const recordMore = async () => {
    const before = seen.count;
    await expect.poll(() => seen.count).toBeGreaterThan(before + 100);
  };
  return { ...made, handle, recordMore, path: made.engine.grants.pathOf(handle) };
}

test.each([
  ['ASCII inches', 'FU', '2,4,21,1', 3],
  ['binary centimetres', 'fu', '2,11,21,22,23,0', 5],
  ['14-bit items', 'f', '18,19,21', 3],
])('every record sent in %s comes back equal and in order', async (_, style, list, digits) => {
  const tracker = quickSimulator();
  tell(tracker, `${style}O1,${list}\rO2,${list}\r`);
  const { api, path, recordMore } = await recording({
    tracker,
    request: { observeOnly: true },
    timing: { pollMs: 1e6 },
  });
  await new Promise(setImmediate);
  const sent = [];
  tell(tracker, 'C');
  tracker.events.on('cycle', (records) => sent.push(...records));
  await recordMore();
  tell(tracker, 'c');
  await api.call('console.ask', { line: 'S' });
  await api.call('capture.stop');
  const kept = (await recordsIn(path))
    .map(({ record }) => record)
    .filter(({ timeS }) => timeS >= sent[0].timeS - 0.001);
  expect(kept.slice(-sent.length)).toMatchObject(
    sent.map(({ station, position, timeS }) => ({
      station,
      timeS: expect.closeTo(timeS, 2),
      position: position.map((metres) => expect.closeTo(metres, digits)),
    })),
  );
});

test('recording goes on through a change of settings and a lost link, and marks the gap', async () => {
  const { api, cable, path, recordMore, send, status, tracker } = await recording();
  await recordMore();
  await send('u');
  await recordMore();
  cable.cut();
  await expect.poll(status).toMatchObject({ link: 'reconnecting' });
  cable.isCut = false;
  await expect.poll(status).toMatchObject({ link: 'connected' });
  await recordMore();
  await recordMore();
  await api.call('capture.stop');

  const { events, recordCount } = await describeCapture(path);
  const records = await recordsIn(path);
  expect([events.map(({ note }) => note.type), records.at(-1).timeS > events[0].timeS, records.length]).toEqual([
    ['gap'],
    true,
    recordCount,
  ]);
  // Stations are carried at 1.1 to 1.3 m. A record read in the wrong unit would be 2.54 times out.
  expect(records.filter(({ record }) => Math.abs(record.position[2] + 1.2) > 0.2)).toEqual([]);
  const scripts = await withCapture(path, ({ notes }) => notes.flatMap(({ note }) => note.script ?? []));
  expect(scripts.map((script) => [script.includes('\r\nu\r\n'), script.includes('MCF18,')])).toEqual([
    [false, true],
    [true, true],
  ]);
  expect(tracker.memory.system).toMatchObject({ outputMode: 'polled', format: 'ascii' });
});

test('a capture plays as a link, with its settings, and steps, seeks and loops', async () => {
  const { api, path, handle, recordMore, settings, status } = await recording();
  await recordMore();
  await recordMore();
  await api.call('capture.stop');
  const stored = (await recordsIn(path)).map(({ record }) => record);
  const played = [];
  let playback;
  await api.call('capture.play', { handle });
  api.on('samples', ({ records }) => played.push(...records));
  api.on('playback', (state) => (playback = state));
  await api.call('live.start', { detail: 'full' });
  expect([(await status()).source, (await settings()).discs.length]).toEqual(['replay', 18]);

  await api.call('capture.control', { step: true });
  await expect.poll(() => played[0]).toEqual(stored[0]);
  await api.call('capture.control', { isPlaying: true, speed: 20 });
  await expect.poll(() => played).toEqual(stored);
  await expect.poll(() => playback.isPlaying).toBe(false);
  played.length = 0;
  await api.call('capture.control', { positionS: playback.durationS / 2 });
  await expect.poll(() => played.length).toBeGreaterThan(0);
  expect(played[0].timeS).toBeGreaterThan(stored[0].timeS);
  await api.call('capture.control', { isPlaying: true, isLooping: true });
  await expect.poll(() => played.length).toBeGreaterThan(2 * stored.length);
});

test('a killed recorder leaves a file that exports with no repair', async () => {
  const { address } = await trackerOnTcp();
  const path = join(scratchFolder(), 'killed.mcap');
  const running = startCli(['record', '-t', address, '-o', path]);
  let onDisk = 0;
  await expect
    .poll(
      async () =>
        (onDisk = existsSync(path)
          ? await recordsIn(path).then(
              ({ length }) => length,
              () => 0,
            )
          : 0),
    )
    .toBeGreaterThan(300);
  running.child.kill('SIGKILL');
  await running.closed;
  const { code, stdout, stderr } = await sextant(['export', path]);
  expect([code, stdout.trim().split('\n').length > onDisk, stderr]).toEqual([
    0,
    true,
    expect.stringContaining('cut short'),
  ]);
});

test('record stops by itself, and export gives a row for each record', async () => {
  const path = join(scratchFolder(), 'short.mcap');
  const { records } = (await sextant(['record', '-t', 'sim', '-o', path, '--seconds', '1', '--json'])).json();
  expect([records > 0, (await sextant(['export', path])).stdout.trim().split('\n').length]).toEqual([
    true,
    records + 1,
  ]);
});
