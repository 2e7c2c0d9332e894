import * as z from 'zod';
import type { Analysis } from '../capture/analysis';
import type { TimedNote } from '../capture/entries';
import { EXPORT_FORMAT_NAMES } from '../capture/export-formats';
import type { Problem } from '../common/errors';
import { takes, takesNothing } from './call';

export const PLAYBACK_SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 20] as const;

/** A file in the captures folder, or one that the user chose. */
const handle = z.string().max(300);
const name = z.string().max(300);
const range = { fromS: z.number().min(0), toS: z.number().min(0) };

const recordingRequest = z.object({
  /** By default a new file in the captures folder. */
  to: handle.optional(),
  /** Of that new file, by default the date and time. One that is taken is refused. */
  name: name.optional(),
  seconds: z.number().positive().optional(),
  megabytes: z.number().positive().optional(),
  /** Change nothing in the tracker, and record what its own output settings give. */
  asFound: z.boolean().optional(),
  /** Keep only the time around each loss of tracking, and each marker. */
  trigger: z.object({ beforeS: z.number().min(0).max(300), afterS: z.number().min(0).max(3600) }).optional(),
});
export type RecordingRequest = z.infer<typeof recordingRequest>;

export interface RecordingStatus {
  handle: string;
  name: string;
  isRunning: boolean;
  elapsedS: number;
  sizeBytes: number;
  /** In the file. */
  recordCount: number;
  recordRateHz: number;
  freeBytes?: number;
  /** In trigger mode. */
  triggerCount?: number;
  /** Why it stopped, if not because it was meant to. */
  problem?: Problem;
}

export interface CaptureInfo {
  handle: string;
  name: string;
  startTime: string;
  durationS: number;
  recordCount: number;
  stations: number[];
  tracker: string;
  /** The recorder never closed it, or it was cut. All that was complete is there. */
  isCutShort: boolean;
  /** The worst tracking quality in percent for equal stretches of time, or null in a silence of over 2 s. */
  overview: (number | null)[];
  /** Markers, gaps and losses. */
  events: TimedNote[];
}

export interface ListedCapture {
  handle: string;
  name: string;
  sizeBytes: number;
  modifiedTime: string;
}

export interface Playback {
  handle: string;
  positionS: number;
  durationS: number;
  isPlaying: boolean;
  speed: number;
  isLooping: boolean;
}

const playbackChange = z
  .object({
    positionS: z.number().min(0),
    isPlaying: z.boolean(),
    speed: z.number().min(0.1).max(20),
    isLooping: z.boolean(),
    step: z.literal(true),
  })
  .partial();
export type PlaybackChange = z.infer<typeof playbackChange>;

const exportRequest = z.object({ ...range, format: z.enum(EXPORT_FORMAT_NAMES), stations: z.array(z.int()).max(32) });
export type ExportRequest = z.infer<typeof exportRequest>;

export const captureCalls = {
  'capture.record': takes(recordingRequest).returns<RecordingStatus>(),
  /** Resolves once the file is closed. */
  'capture.stop': takesNothing.returns(),
  'capture.mark': takes(z.object({ text: z.string().max(200) })).returns(),
  /** Newest first. */
  'capture.list': takesNothing.returns<{ folder: string; files: ListedCapture[] }>(),
  /** Only within the captures folder, and never over another file. Returns the new handle. */
  'capture.rename': takes(z.object({ handle, name })).returns<string>(),
  /** Only within the captures folder. */
  'capture.delete': takes(z.object({ handle })).returns(),
  'capture.open': takes(z.object({ handle })).returns<CaptureInfo>(),
  /** Makes the capture the current link, paused at its start. */
  'capture.play': takes(z.object({ handle })).returns(),
  'capture.control': takes(playbackChange).returns(),
  /** A newer request cancels an older one. */
  'capture.analyse': takes(z.object({ handle, station: z.int(), ...range })).returns<Analysis>(),
  /** Returns where it was written: `to`, or else the exports folder. */
  'capture.export': takes(exportRequest.extend({ handle, to: handle.optional() })).returns<string>(),
};

export interface CaptureEvents {
  /** Twice a second, and once more when it has stopped. */
  recording: RecordingStatus;
  playback: Playback | null;
}
