import * as z from 'zod';
import { clockState } from './sample-clock';

const style = z
  .object({
    format: z.enum(['ascii', 'binary']),
    units: z.enum(['inches', 'centimetres']),
    timeUnits: z.enum(['milliseconds', 'microseconds']),
  })
  .partial();

/** All that a capture holds besides the bytes. */
export const note = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('layout'),
    style,
    outputLists: z.record(z.string(), z.array(z.number()).max(64).readonly().optional()),
  }),
  /** The user's settings and the constellation, as a script. `isBroadcast` says that the bytes are UDP packets. */
  z.object({ type: z.literal('settings'), tracker: z.string(), script: z.string(), isBroadcast: z.boolean() }),
  /** The bytes that follow do not continue those before. */
  z.object({ type: z.literal('gap'), reason: z.string() }),
  z.object({ type: z.literal('marker'), text: z.string() }),
  z.object({ type: z.literal('tracking'), station: z.number(), isLost: z.boolean() }),
]);
export type Note = z.infer<typeof note>;

/** Times are the host's, in seconds from the start of the capture. */
export type Entry =
  { timeS: number; bytes: Uint8Array; note?: undefined } | { timeS: number; note: Note; bytes?: undefined };
export type TimedNote = Entry & { note: Note };

/** Leads each segment, so that a capture can be opened and surveyed without being decoded. */
export const segmentSummary = z.object({
  records: z.number(),
  stations: z.array(z.number()),
  /** The worst tracking quality, 0-255. */
  quality: z.number().optional(),
  hasNotes: z.boolean(),
  /** As it stood when the segment began, so that a sample's time does not depend on where reading starts. */
  clock: clockState,
});
export type SegmentSummary = z.infer<typeof segmentSummary>;

/** About half a second of a capture, and the unit in which it reaches the disk. */
export interface Segment {
  startS: number;
  summary: SegmentSummary;
  entries: Entry[];
}
