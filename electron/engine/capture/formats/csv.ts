import type { TimedRecord } from '#shared/capture/analysis';
import type { TimedNote } from '#shared/capture/entries';
import { RowWriter } from '#shared/capture/row-writer';
import { CSV_HEADER, writeCsvRow } from '#shared/capture/tables';
import type { Batches, Pieces } from './pieces';

/** A marker goes on the first row after it, or on the last if none follows. */
export async function* csv(batches: Batches, notes: readonly TimedNote[], fromS: number): Pieces {
  const markers = notes.flatMap(({ timeS, note }) =>
    note.type === 'marker' && timeS >= fromS ? [{ timeS, text: note.text }] : [],
  );
  const markersUntil = (timeS: number): string | undefined => {
    if ((markers[0]?.timeS ?? Infinity) > timeS) return undefined;
    return markers
      .splice(0, markers.filter((marker) => marker.timeS <= timeS).length)
      .map(({ text }) => text)
      .join(' / ');
  };
  yield CSV_HEADER;
  const rows = new RowWriter();
  let last: TimedRecord | undefined;
  for await (const batch of batches) {
    for (const sample of batch) {
      if (last) writeCsvRow(rows, last, markersUntil(last.timeS));
      last = sample;
    }
    yield rows.take();
  }
  if (last) writeCsvRow(rows, last, markersUntil(last.timeS + 1));
  yield rows.take();
}
