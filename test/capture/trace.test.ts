import { expect, test } from 'vitest';
import { Trace } from '#shared/capture/trace';

/** 100 records a second, which arrive four at a time. */
function traceOf(seconds, recordOf) {
  const trace = new Trace();
  const usual = { station: 1, position: [1, 2, 3], euler: [0, 0, 0], quality: 255 };
  for (let first = 0; first < seconds * 100; first += 4) {
    const steps = [first, first + 1, first + 2, first + 3].filter(recordOf);
    const records = steps.map((step) => ({ ...usual, timeS: step / 100, ...recordOf(step) }));
    if (records.length > 0) trace.add((first + 3) / 100, records);
  }
  return trace;
}

const extremes = (line) => [Math.min, Math.max].map((pick) => pick(...line.filter((value) => value !== null)));
const breaksIn = ({ times, lines }, channel) => times.filter((_, index) => lines[channel][index] === null);

test('one bad sample shows in a minute of records, and only within the span', () => {
  const trace = traceOf(70, (step) => (step === 3001 ? { position: [1.0004, 2, 3] } : {}));
  const minute = trace.view(70, 60);
  expect(extremes(minute.lines.X)).toEqual([1, 1.0004]);
  expect(minute.times.length).toBeLessThanOrEqual(604);
  expect(extremes(trace.view(70, 10).lines.X)).toEqual([1, 1]);
  expect(trace.view(70, 600).times[0]).toBeGreaterThanOrEqual(-60.01);
});

test('angles do not jump at 180 degrees, and whole turns are left out', () => {
  const wavering = traceOf(2, (step) => ({ euler: step % 2 ? [-179.9, 0, 179.8] : [179.9, 0, -179.8] })).view(2, 5);
  expect(extremes(wavering.lines.Yaw)).toEqual([expect.closeTo(179.9), expect.closeTo(180.1)]);
  expect(extremes(wavering.lines.Roll)).toEqual([expect.closeTo(-180.2), expect.closeTo(-179.8)]);
  const turned = traceOf(10, (step) => ({ euler: [((Math.min(step, 730) + 180) % 360) - 180, 0, 0] }));
  expect(extremes(turned.view(10, 2).lines.Yaw)).toEqual([expect.closeTo(10), expect.closeTo(10)]);
});

test('missing records break every line, and a loss breaks only the position', () => {
  const silent = traceOf(4, (step) => (step >= 100 && step < 120 ? undefined : {})).view(4, 5);
  expect([breaksIn(silent, 'X'), breaksIn(silent, 'TQ')]).toEqual(Array(2).fill([expect.closeTo(-2.8)]));
  const lost = traceOf(4, (step) => ({ quality: step >= 100 && step < 200 ? 0 : 255 })).view(4, 5);
  expect(extremes(breaksIn(lost, 'X'))).toEqual([expect.closeTo(-3, 1), expect.closeTo(-2, 1)]);
  expect([breaksIn(lost, 'Yaw'), extremes(lost.lines.TQ)]).toEqual([[], [0, 100]]);
});

test('records that arrive late and together are drawn at their own times', () => {
  const trace = new Trace();
  const recordAt = (step) => ({ station: 1, position: [step, 0, 0], timeS: step / 20 });
  trace.add(100, [recordAt(0)]);
  trace.add(100.25, [1, 2, 3, 4, 5].map(recordAt));
  const { times, lines } = trace.view(100.25, 2);
  expect(times).toEqual(lines.X.map((step) => expect.closeTo(step / 20 - 0.25)));
});

test.each([
  ['a late delivery of stamped records', [0, 0.01], 0],
  ['a silence between unstamped records', [undefined, undefined], 1],
])('%s, with the stamps %j, has %i gaps', (_, stamps, gaps) => {
  const trace = new Trace();
  stamps.forEach((timeS, arrivedS) => trace.add(arrivedS, [{ station: 1, position: [0, 0, 0], timeS }]));
  expect(breaksIn(trace.view(1, 5), 'X')).toHaveLength(gaps);
});
