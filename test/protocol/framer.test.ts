import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quaternionFromEuler } from '#shared/common/rotation';
import { toBytes } from '#shared/common/text';
import { orientationOf } from '#shared/protocol/data-record';
import { OUTPUT_ITEM_NUMBERS, recordBytes } from '#shared/protocol/output-items';
import { encodeRecord } from '#shared/protocol/record-encoder';
import { frame } from '#test/support/raw-tracker';

const layout = (format, list, style) => ({
  style: { format, units: 'centimetres', timeUnits: 'milliseconds', ...style },
  outputLists: { 1: list, 2: list, 16: list },
});
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

test('cuts ASCII fields by column where they touch', () => {
  const { records } = frame(
    '02   23.01-452.94   0.01  -1.01  23.32  12.34\r\n',
    layout('ascii', [2, 4, 1], { units: 'inches' }),
  );
  expect(records).toEqual([
    { station: 2, position: near([0.584454, -11.504676, 0.000254]), euler: [-1.01, 23.32, 12.34] },
  ]);
});

test('reads the ASCII widths that drivers use for time, buttons, joystick and quality', () => {
  const { records } = frame(
    '0G        1500000  33  127 255 204   7\r\n',
    layout('ascii', [21, 22, 23, 40, 69, 1], { timeUnits: 'microseconds' }),
  );
  expect(records).toEqual([
    { station: 16, timeS: 1.5, buttons: 33, joystick: [127, 255], quality: 204, aux: [0, 7, 0, 0] },
  ]);
});

test('reads little-endian floats, and a line end inside binary data', () => {
  const { records } = frame('01 \0\0\xc8\x42\0\0\x48\xc2\0\0\0\0\r\n\r\n', layout('binary', [2, 23, 1]));
  expect(records).toEqual([{ station: 1, position: [1, -0.5, 0], joystick: [13, 10] }]);
});

test('reads 14-bit items with their sign', () => {
  const { records } = frame('01 \x80\x20\x00\x40\x7f\x7f\x80\x20\x00\x60\x00\x00', layout('ascii', [18, 19]));
  expect(records).toEqual([{ station: 1, position: [1.5, -3, -3 / 8192], euler: [90, -90, 0] }]);
});

test('takes the cosines as rows of the matrix', () => {
  const { records } = frame(
    '01    0.00  -1.00   0.00   1.00   0.00   0.00   0.00   0.00   1.00',
    layout('ascii', [5, 6, 7]),
  );
  expect(orientationOf(records[0])).toEqual(near([90, 0, 0]));
});

test.each(['01 100 97\r\n', '01  100  97\r\n', '01   100   97\r\n'])(
  'learns the unpublished width of items 75 and 76 from %j',
  (text) => {
    const { records, framer } = frame(text.repeat(3), layout('ascii', [75, 76, 1]));
    expect(records).toEqual(Array(3).fill({ station: 1, integrityPercent: 100, measurementPercent: 97 }));
    expect(framer.skippedBytes).toBe(0);
  },
);

test('finds replies among records that it cannot read yet, and then reads those', () => {
  const record = '01 \0\0\xc8\x42\0\0\0\0\0\0\0\0';
  const { records, replies } = frame(
    `${record.slice(5)}${record}21S00B  0      4.2301 IS900VET${' '.repeat(23)}\r\n${record}21O 2\r\n${record}`,
  );
  expect(replies.map(({ kind }) => kind)).toEqual(['status', 'output-list']);
  expect(records).toEqual([{ station: 1, position: [1, 0, 0] }]);
});

test('counts exactly the bytes that it skips', () => {
  const record = '01    1.00   2.00   3.00\r\n';
  const { records, framer } = frame(
    `${record}\xff\x0001 ??${record}${record.slice(0, 9)}${record}`,
    layout('ascii', [2, 1]),
  );
  expect([records.length, framer.skippedBytes]).toEqual([3, 16]);
});

const decimal = (limit) => fc.integer({ min: -limit * 1000, max: limit * 1000 }).map((value) => value / 1000);
const byte = fc.nat(255);
const anyRecord = fc.record({
  station: fc.constantFrom(1, 2, 16),
  position: fc.tuple(decimal(2), decimal(2), decimal(2)),
  euler: fc.tuple(decimal(179), decimal(80), decimal(179)),
  timeS: fc.nat(16),
  buttons: byte,
  joystick: fc.tuple(byte, byte),
  quality: byte,
  aux: fc.tuple(byte, byte, byte, byte),
  integrityPercent: fc.nat(100),
  measurementPercent: fc.nat(100),
});
const anyList = fc.shuffledSubarray(OUTPUT_ITEM_NUMBERS, { minLength: 1, maxLength: 20 });
const anyStyle = fc.record({
  format: fc.constantFrom('ascii', 'binary'),
  units: fc.constantFrom('inches', 'centimetres'),
  timeUnits: fc.constantFrom('milliseconds', 'microseconds'),
});

test('any record survives a round trip in any layout', () => {
  fc.assert(
    fc.property(anyRecord, anyList, anyStyle, (record, list, style) => {
      const text = encodeRecord(record, list, style);
      const [decoded, ...others] = frame(text, layout(style.format, list, style)).records;
      const has = (...items) => items.some((item) => list.includes(item));
      expect([text.length, decoded.station, others]).toEqual([recordBytes(list, style.format), record.station, []]);
      if (has(2, 18)) expect(decoded.position).toEqual(near(record.position, 3));
      if (has(4, 19)) expect(decoded.euler).toEqual(near(record.euler, 1));
      if (has(11, 20)) expect(decoded.quaternion).toEqual(near(quaternionFromEuler(record.euler), 3));
      if (has(70)) expect(decoded.aux[2]).toBe(record.aux[2]);
      const exact = {
        21: 'timeS',
        22: 'buttons',
        23: 'joystick',
        40: 'quality',
        75: 'integrityPercent',
        76: 'measurementPercent',
      };
      for (const [item, key] of Object.entries(exact))
        expect(decoded[key]).toEqual(has(Number(item)) ? record[key] : undefined);
    }),
  );
});

test('where the bytes are cut makes no difference, even among replies and noise', () => {
  const part = fc.oneof(
    anyRecord,
    fc.constantFrom('31SG08\r\n', '31Q3\r\n', '51Ta\rb\nc\r\n'),
    fc.string({ unit: 'binary-ascii', maxLength: 6 }),
  );
  fc.assert(
    fc.property(fc.array(part), anyList, anyStyle, fc.array(fc.nat(3000)), (parts, list, style, cuts) => {
      const text = parts.map((each) => (typeof each === 'string' ? each : encodeRecord(each, list, style))).join('');
      const edges = [0, ...cuts.map((cut) => cut % (text.length + 1)).sort((a, b) => a - b), text.length];
      const outcome = (chunks) => {
        const { records, replies, framer } = frame(chunks, layout(style.format, list, style));
        return { records, replies, skipped: framer.skippedBytes };
      };
      expect(outcome(edges.slice(1).map((end, index) => text.slice(edges[index], end)))).toEqual(outcome(text));
      expect(outcome([...text])).toEqual(outcome(text));
    }),
  );
});

test('recovers from arbitrary bytes', () => {
  const record = encodeRecord({ station: 1, position: [1, 2, 3] }, [2, 1], { format: 'binary', units: 'centimetres' });
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 2000, size: 'max' }), (noise) => {
      const { records } = frame([noise, record.repeat(4)], layout('binary', [2, 1]));
      expect(records.slice(-3)).toEqual(Array(3).fill({ station: 1, position: near([1, 2, 3]) }));
    }),
  );
});

test.each(['31F', '51T', '01 '])('holds bounded memory when a record that starts %j never ends', (start) => {
  const { framer } = frame(start);
  for (let chunk = 0; chunk < 300; chunk++) {
    framer.push(toBytes('x'.repeat(1000)));
    expect(framer.pendingBytes).toBeLessThanOrEqual(65_536);
  }
});
