import { CycleRows, flatBinary, flatText } from '#shared/capture/tables';
import type { Batches, Pieces } from './pieces';

export function flatAsText(batches: Batches, stations: readonly number[]): Pieces {
  return flat(batches, stations, (rows) => rows.map(flatText).join(''));
}

export function flatAsBinary(batches: Batches, stations: readonly number[]): Pieces {
  return flat(batches, stations, (rows) => Buffer.concat(rows.map(flatBinary)));
}

async function* flat(
  batches: Batches,
  stations: readonly number[],
  encode: (rows: number[][]) => string | Uint8Array,
): Pieces {
  const cycles = new CycleRows(stations);
  for await (const batch of batches)
    yield encode(batch.map((sample) => cycles.add(sample)).filter((row) => row !== undefined));
  yield encode([cycles.finish()].filter((row) => row !== undefined));
}
