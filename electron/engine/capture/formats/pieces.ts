import type { TimedRecord } from '#shared/capture/analysis';

/** What a format is given: the chosen records, a segment at a time. */
export type Batches = AsyncIterable<TimedRecord[]>;

/** What a format gives: the file, a piece at a time. */
export type Pieces = AsyncGenerator<string | Uint8Array>;
