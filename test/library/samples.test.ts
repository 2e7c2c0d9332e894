import { expect, test } from 'vitest';
import { tell } from '#test/support/rig';
import { coded, holdStill, opened, take } from './support';

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test.each([
  ['inches and ASCII', [], {}],
  ['centimetres and binary', ['u', 'f', 'Mt'], {}],
  ['quaternions, observed', ['O1,2,11,1', 'u'], { observeOnly: true }],
])('samples are in metres and degrees from a tracker in %s', async (_, setup, connect) => {
  const { tracker, unit } = await opened({ setup, connect });
  holdStill(unit, [90, 0, 0]);
  const [sample] = await take(tracker.samples({ stations: [1] }), 1);
  expect(sample).toMatchObject({ station: 1, position: near([0.3, 0.2, -1.5], 1), euler: near([90, 0, 0], -0.5) });
  expect(sample.quaternion).toEqual(near([Math.SQRT1_2, 0, 0, Math.SQRT1_2], 1));
});

test('samples carry time, quality and controls, and leaving the loop puts the tracker back', async () => {
  const { tracker, unit } = await opened();
  const before = structuredClone(unit.memory.current);
  const [sample] = await take(tracker.samples({ stations: [2] }), 1);
  const number = expect.any(Number);
  expect(sample).toMatchObject({ timeS: number, quality: number, buttons: number, joystick: [number, number] });
  expect(unit.memory.current).toEqual(before);
});

test.each([false, true])('a covered station is marked as lost (observe-only: %s)', async (observeOnly) => {
  const { tracker, unit } = await opened({ connect: { observeOnly } });
  holdStill(unit, [0, 0, 0]);
  await expect.poll(async () => (await tracker.latest(1)).state).toBe('tracking');
  unit.room.faults.coveredStations.push(1);
  await expect.poll(async () => (await tracker.latest(1)).state).toBe('lost');
  await expect(tracker.resetHeading(1)).rejects.toMatchObject(coded('unsupported'));
});

test('a slow reader loses the oldest samples, and each is counted', async () => {
  const { tracker } = await opened();
  const all = tracker.samples({ stations: [1], bufferSize: 100_000 });
  const few = tracker.samples({ stations: [1], bufferSize: 3 });
  const [whole, slow] = [all[Symbol.asyncIterator](), few[Symbol.asyncIterator]()];
  await whole.next();
  const { value: first } = await slow.next();
  const droppedBefore = few.dropped;
  await expect.poll(() => few.dropped).toBeGreaterThan(droppedBefore + 10);
  const dropped = few.dropped - droppedBefore;
  const { value: next } = await slow.next();
  const times = [];
  while (times.at(-1) !== next.timeS) times.push((await whole.next()).value.timeS);
  expect(times.filter((timeS) => timeS > first.timeS && timeS < next.timeS)).toHaveLength(dropped);
  expect(all.dropped).toBe(0);
});

test('an abort puts the tracker back even while the reader is busy', async () => {
  const { tracker, unit } = await opened();
  const before = structuredClone(unit.memory.current);
  const stop = new AbortController();
  const reader = tracker.samples({ signal: stop.signal })[Symbol.asyncIterator]();
  await reader.next();
  expect(unit.memory.current).not.toEqual(before);
  stop.abort();
  await expect.poll(() => unit.memory.current).toEqual(before);
  await expect(reader.next()).rejects.toMatchObject(coded('cancelled'));
});

test('closing ends a loop quietly, can be repeated, and refuses what follows', async () => {
  const { tracker, unit } = await opened();
  const before = structuredClone(unit.memory.current);
  await tracker.latest(1);
  let count = 0;
  for await (const sample of tracker.samples()) {
    count += Math.sign(sample.station);
    await Promise.all([tracker.close(), tracker.close()]);
  }
  expect(count).toBe(1);
  expect(unit.memory.current).toEqual(before);
  expect(tracker.status.link).toBe('closed');
  for (const call of [() => tracker.info(), () => tracker.latest(1), () => take(tracker.samples(), 1)])
    await expect(call()).rejects.toMatchObject(coded('not-connected'));
});

test('a loop rides out a lost link and a write', async () => {
  const { tracker, cable, unit } = await opened();
  const reader = tracker.samples({ bufferSize: 1 })[Symbol.asyncIterator]();
  const nextAfter = async (timeMs) => {
    while ((await reader.next()).value.arrivedMs <= timeMs);
  };
  await reader.next();
  cable.cut();
  await expect.poll(() => tracker.status.link).toBe('reconnecting');
  await expect(tracker.info()).rejects.toMatchObject(coded('not-connected'));
  cable.isCut = false;
  await nextAfter(Date.now());
  await expect.poll(() => tracker.status.link).toBe('connected');
  await tracker.configure({ system: { units: 'centimetres' } });
  await nextAfter(Date.now());
  await reader.return();
  expect(unit.memory.current.system).toMatchObject({ units: 'centimetres', format: 'ascii', outputMode: 'polled' });
});

test('a link that stays down is reported', async () => {
  const { tracker, cable } = await opened({ connect: { patienceS: 0.2 } });
  cable.cut();
  await expect.poll(() => tracker.status.link).toBe('reconnecting');
  await expect(take(tracker.samples(), 1)).rejects.toMatchObject(coded('link-lost'));
  await expect(tracker.latest(1)).rejects.toMatchObject(coded('link-lost'));
  await expect(tracker.statistics()).rejects.toMatchObject(coded('link-lost'));
});

test.each([
  ['the units', 'u'],
  ['the order of the output list', 'O1,4,2,1\r'],
  ['the format, units and list', 'ufO1,4,2,40,1\r'],
])('poses come right again after another program changes %s', async (_, change) => {
  const { tracker, unit } = await opened({ setup: ['C'], connect: { observeOnly: true } });
  holdStill(unit, [90, 0, 0]);
  await tracker.latest(1);
  tell(unit, change);
  const changedMs = Date.now();
  // Records in the old layout may still be on their way, and would pass.
  await expect.poll(async () => (await tracker.latest(1)).arrivedMs).toBeGreaterThan(changedMs + 300);
  await expect.poll(() => tracker.latest(1)).toMatchObject({ position: near([0.3, 0.2, -1.5], 1) });
});

test('a steady stream is never asked for S, which is one bit from the factory reset', async () => {
  const { tracker, cable } = await opened({ timing: { heartbeatMs: 400 } });
  await tracker.latest(1);
  cable.sent = '';
  await expect.poll(() => cable.sent.match(/MP\r/g)?.length).toBeGreaterThan(3);
  expect(cable.sent).not.toMatch(/(^|\r)S/);
});

test('a unit that may be another gives no samples, and takes no calls', async () => {
  const { tracker, unit, cable } = await opened();
  await tracker.latest(1);
  cable.cut();
  await expect.poll(() => tracker.status.link).toBe('reconnecting');
  unit.powerCycle(0);
  await expect.poll(() => (tell(unit, 'MCC\rMCe\rC'), unit.memory.system.outputMode)).toBe('continuous');
  const reading = take(tracker.samples(), 1);
  cable.isCut = false;
  await expect(reading).rejects.toMatchObject(coded('tracker-changed'));
  await expect(tracker.configure({ system: { leds: false } })).rejects.toMatchObject(coded('tracker-changed'));
});

test('an abort does not wait for a stream that is slow to start', async () => {
  const { tracker, cable } = await opened({ timing: { replyMs: 100_000 } });
  const stop = new AbortController();
  let heldBack = '';
  cable.toHost = (text) => ((heldBack += text), stop.abort(), '');
  await expect(tracker.latest(1, { signal: stop.signal })).rejects.toMatchObject(coded('cancelled'));
  expect(heldBack).not.toBe('');
  cable.cut();
});

test('a station that is off is refused instead of waited for', async () => {
  const { tracker } = await opened();
  await expect(tracker.latest(5)).rejects.toThrow('Station 5 is off');
  await expect(tracker.latest(0)).rejects.toMatchObject(coded('bad-input'));
  expect(() => tracker.samples({ bufferSize: 0 })).toThrow('bufferSize');
  expect(() => tracker.samples({ stations: 1 })).toThrow(expect.objectContaining(coded('bad-input')));
  for (const change of [null, { stations: { 1: null } }])
    await expect(tracker.configure(change)).rejects.toMatchObject(coded('bad-input'));
});

test('a heading reset zeroes the yaw alone, each time, until it is undone', async () => {
  const { tracker, unit } = await opened();
  holdStill(unit, [120, 20, -30]);
  await tracker.resetHeading(1);
  await tracker.resetHeading(1);
  expect((await tracker.latest(1)).euler).toEqual(near([0, 20, -30], -0.5));
  await tracker.unboresight(1);
  expect((await tracker.latest(1)).euler).toEqual(near([120, 20, -30], -0.5));
});

test.each([
  ['MBI', 'Mb1\rMB1\r'],
  ['MBF', '\rb1\rB1\r'],
])('a boresight in mode %s takes the present attitude, whatever reference was left', async (mode, bytes) => {
  const { tracker, unit, cable } = await opened({ setup: [mode, 'G1,10,0,0'] });
  holdStill(unit, [60, 0, 0]);
  await tracker.boresight(1);
  expect(cable.sent).toContain(bytes);
  expect((await tracker.latest(1)).euler).toEqual(near([0, 0, 0], -0.5));
  await tracker.boresight(1, { referenceDeg: [40, 0, 0] });
  expect((await tracker.latest(1)).euler).toEqual(near([20, 0, 0], -0.5));
});

test('statistics count the records that flow', async () => {
  const { tracker } = await opened();
  await tracker.latest(1);
  await expect.poll(async () => (await tracker.statistics()).recordRateHz).toBeGreaterThan(0);
  expect((await tracker.statistics()).stations.map(({ station }) => station)).toEqual([1, 2]);
});
