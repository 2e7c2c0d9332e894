import { toBytes } from '#shared/common/text';
import { Framer } from '#shared/protocol/framer';
import { encodeRecord } from '#shared/protocol/record-encoder';
import { medianMs } from './figure';

const RECORDS = 10_000;
const PASSES = 50;
const CHUNK_BYTES = 4096;

async function recordsPerSecond(format, list) {
  const style = { format, units: 'centimetres', timeUnits: 'milliseconds' };
  const sampleAt = (index) => ({
    station: 1 + (index % 2),
    position: [Math.sin(index), Math.cos(index), -1.5],
    euler: [(index % 360) - 180, 10, -5],
    timeS: index / 180,
    quality: 250,
  });
  const bytes = toBytes(
    Array.from({ length: RECORDS }, (_, index) => encodeRecord(sampleAt(index), list, style)).join(''),
  );
  const durationMs = await medianMs(5, () => {
    let count = 0;
    const framer = new Framer({ onRecord: () => count++ });
    framer.layout = { style, outputLists: { 1: list, 2: list } };
    for (let pass = 0; pass < PASSES; pass++) {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
        framer.push(bytes.subarray(start, start + CHUNK_BYTES));
    }
    if (count !== RECORDS * PASSES) throw new Error(`Decoded ${count} records.`);
  });
  return (1000 * RECORDS * PASSES) / durationMs;
}

export default async function decode() {
  const list = [2, 4, 21, 22, 23, 40, 1];
  return [
    { name: 'Decode binary records', value: await recordsPerSecond('binary', list), unit: '/s', atLeast: 1_500_000 },
    { name: 'Decode ASCII records', value: await recordsPerSecond('ascii', list), unit: '/s', atLeast: 500_000 },
  ];
}
