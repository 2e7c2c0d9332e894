import type { Vec3 } from '#shared/common/vector';

/** One station at one moment. The optional fields are absent where the tracker's records may not be changed. */
export interface Sample {
  /** From 1. */
  station: number;
  /** While a station is `lost`, its position is the last known. It is `unknown` until the tracker has said. */
  state: 'tracking' | 'lost' | 'unknown';
  /** In metres: X forward, Y right, Z down. */
  position: Vec3;
  /** Yaw, pitch and roll in degrees. */
  euler: Vec3;
  /** The same attitude as w, x, y, z. */
  quaternion: readonly [number, number, number, number];
  /** When it reached this computer, in milliseconds since 1970. */
  arrivedMs: number;
  /** The tracker's own clock, in seconds. */
  timeS?: number;
  /** Tracking quality, from 0 (lost) to 255. */
  quality?: number;
  /** The first button is bit 0. */
  buttons?: number;
  /** Left to right and rear to front, from 0 to 255 with the centre at 127. */
  joystick?: readonly [number, number];
}

/** Which samples to hand out, and how many may wait. */
export interface SampleOptions {
  /** Only these stations. The default is all. */
  stations?: readonly number[];
  /** The most samples that wait for a slow reader before the oldest is dropped. The default is 4096. */
  bufferSize?: number;
  /** Ends the loop with the error `cancelled`. */
  signal?: AbortSignal;
}

/** Every sample in order, for one `for await` loop. */
export interface SampleStream extends AsyncIterable<Sample> {
  /** How many were dropped because the buffer was full. */
  readonly dropped: number;
}
