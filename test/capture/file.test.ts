import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { McapIndexedReader, TempBuffer } from '@mcap/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCapture } from '#electron/engine/capture/capture-file';
import { exportToFile } from '#electron/engine/capture/export';
import { RangeAnalyser } from '#shared/capture/analysis';
import { csvText } from '#shared/capture/tables';
import { SextantError } from '#shared/common/errors';
import { encodeRecord } from '#shared/protocol/record-encoder';
import { describeCapture, recorderOnBench, recordsIn } from '#test/support/capture';
import { needs, scratchFile, scratchFolder } from '#test/support/environment';
import { findProgram } from '#test/support/find-program';
import { CLI, sextant, startProcess } from '#test/support/processes';

const STYLE = { format: 'binary', units: 'centimetres', timeUnits: 'milliseconds' };
const LIST = [2, 4, 21, 40, 1];
const LAYOUT = { style: STYLE, outputLists: { 1: LIST, 2: LIST } };

/** 100 cycles a second, in which X counts the cycles in centimetres. */
async function capture(cycles, { sampleOf = () => ({}), stations = [1], during, ...options } = {}) {
  const path = join(scratchFolder(), 'test.mcap');
  const { recorder, receive } = await recorderOnBench(path, LAYOUT, options);
  for (let cycle = 0; cycle < cycles; cycle++) {
    during?.(recorder, cycle);
    const sample = {
      position: [cycle / 100, -0.25, 0],
      euler: [90, 0, 0],
      timeS: 50 + cycle / 100,
      quality: 255,
      ...sampleOf(cycle),
    };
    receive(stations.map((station) => encodeRecord({ station, ...sample }, LIST, STYLE)).join(''), 10);
    if (cycle % 50 === 0) await recorder.drain();
  }
  return { path, failure: await recorder.stop() };
}

const cyclesIn = async (...args) =>
  (await recordsIn(...args)).map(({ record }) => Math.round(record.position[0] * 100));
const upTo = (count, from = 0) => Array.from({ length: count - from }, (_, index) => from + index);

test("the MCAP library's indexed reader opens a finished capture and finds every byte", async () => {
  const { path } = await capture(230);
  const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer(readFileSync(path)) });
  let byteCount = 0;
  for await (const { data } of reader.readMessages({ topics: ['/sextant/bytes'], validateCrcs: true }))
    byteCount += data.length;
  expect([byteCount, reader.chunkIndexes.length, reader.statistics.channelMessageCounts.get(2)]).toEqual([
    230 * 34,
    5,
    230n,
  ]);
});

test("the MCAP library's indexed reader finds the metadata", async () => {
  const { path } = await capture(5);
  const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer(readFileSync(path)) });
  const found = [];
  for await (const { name, metadata } of reader.readMetadata()) found.push([name, Object.fromEntries(metadata)]);
  expect(found).toEqual([['sextant-capture', { version: '1', start_ns: String(reader.statistics.messageStartTime) }]]);
});

test('an export for Foxglove begins with a transform that turns Z up', async () => {
  const { path } = await capture(200);
  const output = join(scratchFolder(), 'poses.mcap');
  const request = { format: 'foxglove', fromS: 1, toS: 2, stations: [1] };
  await withCapture(path, (file) => exportToFile(file, request, output, { report: () => undefined }));
  const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer(readFileSync(output)) });
  const messages = [];
  for await (const { channelId, data } of reader.readMessages()) {
    const { topic, schemaId } = reader.channelsById.get(channelId);
    messages.push({ topic, schema: reader.schemasById.get(schemaId).name, ...JSON.parse(Buffer.from(data)) });
  }
  const firstPose = messages.find(({ topic }) => topic === '/station1/pose');
  expect(messages.filter(({ topic }) => topic !== '/station1/pose')).toEqual([
    {
      topic: '/tf',
      schema: 'foxglove.FrameTransform',
      timestamp: firstPose.timestamp,
      parent_frame_id: 'world',
      child_frame_id: firstPose.frame_id,
      translation: { x: 0, y: 0, z: 0 },
      rotation: { x: 1, y: 0, z: 0, w: 0 },
    },
  ]);
});

test("a marker's control codes reach a pipe, but not a terminal", async (context) => {
  const script = needs(context, process.platform === 'linux' && findProgram('script'), 'the script program of Linux');
  const text = 'Tür\x1b]0;title\x07\x9b2J';
  const during = (recorder, cycle) => cycle === 2 && recorder.addNote({ type: 'marker', text });
  const { path } = await capture(5, { during });
  const piped = (await sextant(['export', path])).stdout;
  expect(piped).toContain(text);
  const terminal = startProcess(script, ['-qec', `'${process.execPath}' '${CLI}' export '${path}'`, '/dev/null']);
  await terminal.closed;
  const marked = piped.replace(text, 'Tür\uFFFD]0;title\uFFFD\uFFFD2J');
  expect(terminal.stdout.replaceAll('\r\r\n', '\r\n')).toContain(marked);
});

test('cut at any byte, it gives back exactly the records that are complete', async () => {
  const whole = readFileSync((await capture(160)).path);
  const ends = [...whole.toString('latin1').matchAll(/01 [^]{29}\r\n/g)].map(({ index }) => index + 34);
  const path = join(scratchFolder(), 'cut.mcap');
  expect(ends).toHaveLength(160);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 160, max: whole.length }), async (length) => {
      writeFileSync(path, whole.subarray(0, length));
      expect(await cyclesIn(path)).toEqual(upTo(ends.filter((end) => end <= length).length));
    }),
  );
});

test('with any byte changed, it gives a clear error or only true records', async () => {
  const whole = readFileSync((await capture(160)).path);
  const path = join(scratchFolder(), 'damaged.mcap');
  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
      writeFileSync(path, whole.with(at, byte));
      const records = await describeCapture(path).then(
        () => recordsIn(path),
        (error) => (expect(error).toBeInstanceOf(SextantError), []),
      );
      expect(records.filter(({ record }) => record.position[1] !== -0.25 || record.euler[0] !== 90)).toEqual([]);
    }),
  );
});

test('a disk that fills up stops the recording, and all that reached it is there', async () => {
  let roomBytes = 9000;
  const wrapFile = (file) => ({
    datasync: () => file.datasync(),
    close: () => file.close(),
    async appendFile(bytes) {
      await file.appendFile(bytes.subarray(0, roomBytes));
      if ((roomBytes -= bytes.length) < 0) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
    },
  });
  const { path, failure } = await capture(400, { wrapFile });
  const kept = await cyclesIn(path);
  expect([failure.code, kept, kept.length >= 100, (await describeCapture(path)).isCutShort]).toEqual([
    'ENOSPC',
    upTo(kept.length),
    true,
    true,
  ]);
});

test('stops by duration and by size', async () => {
  expect(await cyclesIn((await capture(400, { limits: { seconds: 1.2 } })).path)).toEqual(upTo(120));
  expect((await cyclesIn((await capture(900, { limits: { megabytes: 0.01 } })).path)).length).toBeLessThan(300);
});

test('trigger mode keeps the seconds around each loss, and marks what it skipped', async () => {
  const { path } = await capture(3000, {
    limits: { trigger: { beforeS: 2, afterS: 1 } },
    sampleOf: (cycle) => ({ quality: cycle === 1020 || cycle === 2020 ? 0 : 255 }),
  });
  expect(await cyclesIn(path)).toEqual([...upTo(1150, 800), ...upTo(2150, 1800)]);
  expect((await describeCapture(path)).events.map(({ note }) => note.type)).toEqual([
    'gap',
    'tracking',
    'tracking',
    'gap',
    'tracking',
    'tracking',
  ]);
});

test('time stays monotonic when the stamps are zeroed or coarse, and does not depend on where reading starts', async () => {
  const { path } = await capture(900, {
    sampleOf: (cycle) => ({ timeS: cycle < 300 ? 400_000 + cycle / 100 : (cycle - 300) / 100 }),
  });
  const times = (await recordsIn(path)).map(({ timeS }) => timeS);
  expect(times).toEqual([...times].sort((a, b) => a - b));
  expect(Math.max(...times.map((timeS, cycle) => Math.abs(timeS - cycle / 100)))).toBeLessThan(0.04);
  expect((await recordsIn(path, 6.995, 7.015)).map(({ timeS }) => timeS)).toEqual(times.slice(700, 702));
});

test('a capture of version 1 opens whole', async () => {
  const path = 'test/fixtures/formats/capture-1.mcap';
  expect(await describeCapture(path)).toMatchObject({
    stations: [1, 2],
    isCutShort: false,
    tracker: 'IS900VWT, firmware 4.2900, simulated',
  });
  expect(await recordsIn(path)).toHaveLength((await describeCapture(path)).recordCount);
});

test('a file of another kind, or of a later version, gets a clear message', async () => {
  const text = readFileSync((await capture(5)).path, 'latin1');
  const messageFor = async (content) =>
    await sextant(['export', scratchFile('x.mcap', Buffer.from(content, 'latin1'))]).then(
      ({ code, stderr }) => `${code} ${stderr}`,
    );
  expect(await messageFor('time_s,station\n1,2\n')).toMatch(/^2 .*not a Sextant capture/);
  expect(await messageFor('')).toMatch(/^2 .*not a Sextant capture/);
  expect(await messageFor(text.replace('sextant-capture', 'another-profile'))).toMatch(/^2 .*an MCAP file, but not/);
  expect(await messageFor(text.replace('version\x01\0\0\x001', 'version\x01\0\0\x002'))).toMatch(
    /^2 .*format version 2/,
  );
});

test('exports each format for a range and chosen stations', async () => {
  const during = (recorder, cycle) => cycle === 101 && recorder.addNote({ type: 'marker', text: '=HYPERLINK("x")' });
  const { path } = await capture(200, { stations: [1, 2], during });
  const exported = async (format, stations = '1,2') => {
    const output = join(scratchFolder(), 'out');
    await sextant([
      'export',
      path,
      '--format',
      format,
      '--from',
      '0.995',
      '--to',
      '1.015',
      '--stations',
      stations,
      '-o',
      output,
    ]);
    return readFileSync(output);
  };
  expect((await exported('csv', '2')).toString().split('\r\n')).toEqual([
    expect.stringMatching(/^time_s,station,x_m,y_m,z_m,yaw_deg,pitch_deg,roll_deg,/),
    '1.000000,2,1.000000,-0.250000,0.000000,90.0000,0.0000,0.0000,100,,,,,,51.000000,',
    '1.010000,2,1.010000,-0.250000,0.000000,90.0000,0.0000,0.0000,100,,,,,,51.010000,"\'=HYPERLINK(""x"")"',
    '',
  ]);
  expect(
    (await exported('flat-ascii'))
      .toString()
      .trim()
      .split('\r\n')
      .map((row) => row.split(' ').map(Number)),
  ).toEqual([1, 1.01].map((x) => [x, x, -0.25, 0, 90, 0, 0, x, -0.25, 0, 90, 0, 0]));
  const binary = await exported('flat-binary');
  expect([binary.length, binary.readDoubleLE(0), binary.readFloatLE(8 + 4 * 9)]).toEqual([2 * 56, 1, 90]);
  expect((await exported('raw')).toString('latin1')).toMatch(/^(0[12] [^]{29}\r\n){4}$/);

  const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer(await exported('foxglove')) });
  const { value } = await reader.readMessages({ topics: ['/station2/pose'] }).next();
  expect([...reader.schemasById.values()][0].name).toBe('foxglove.PoseInFrame');
  expect(JSON.parse(Buffer.from(value.data)).pose).toMatchObject({
    position: { x: 1, y: -0.25 },
    orientation: { z: expect.closeTo(Math.SQRT1_2), w: expect.closeTo(Math.SQRT1_2) },
  });
});

test('a cancelled export leaves the old file as it was', async () => {
  const { path } = await capture(400);
  const output = scratchFile('out.csv', 'old');
  const controller = new AbortController();
  const operation = {
    signal: controller.signal,
    report: () => controller.abort(new SextantError('cancelled', 'Cancelled.')),
  };
  await expect(
    withCapture(path, (file) =>
      exportToFile(file, { format: 'csv', fromS: 0, toS: 9, stations: [1] }, output, operation),
    ),
  ).rejects.toMatchObject({ code: 'cancelled' });
  expect(readFileSync(output, 'utf8')).toBe('old');
});

test.each(['=1+1', '+1', '-1', '@A1', '\t=1', ' =1'])('the marker %j cannot become a formula', (text) => {
  expect(csvText(text)).toMatch(/^"'/);
});

test('analysis keeps a spike, wraps angles, and finds the rate and the drop-outs', () => {
  const analyser = new RangeAnalyser(0, 100);
  for (let step = 0; step < 10_000; step++) {
    const record = {
      position: [step === 4321 ? 0.5 : 0, step * 1e-7, 0],
      euler: [step % 2 ? 179.9 : -179.9, 0, 0],
      quality: step >= 6000 && step < 6050 ? 0 : 255,
    };
    if (step < 2000 || step >= 2100) analyser.add({ timeS: step / 100, record });
  }
  const { lines, times, summary, interval, dropOuts } = analyser.result();
  expect([Math.max(...lines.X), times.length <= 1002, lines.X.includes(null)]).toEqual([0.5, true, true]);
  expect([
    Math.abs(summary.anglesDeg.mean[0]),
    summary.anglesDeg.rms[0],
    summary.positionM.drift[1],
    summary.positionM.peak[0],
  ]).toEqual([180, 0.1, 0.001, 0.5].map((value) => expect.closeTo(value, 3)));
  expect([interval.meanMs, dropOuts]).toEqual([
    expect.closeTo(10),
    [
      { kind: 'no data', fromS: expect.closeTo(19.99), toS: 21 },
      { kind: 'lost', fromS: 60, toS: 60.5 },
    ],
  ]);
});
