import { evenBins, type Bin, type Span } from './sweep';

const POINT_MARK = 0x78;
/** Start, stop and points: "0 800000000 450". */
const SWEEP_LINE = /^(\d+) (\d+) (\d+)\s*$/m;
/** The line under the usage text: "300.0kHz". */
const BANDWIDTH_LINE = /^\s*(\d+(?:\.\d+)?) ?(k?)Hz\s*$/m;

/** What the unit sweeps on its own screen. */
export interface OwnSweep {
  startHz: number;
  stopHz: number;
  points: number;
}

/** From the reply to a bare `sweep`. */
export function readOwnSweep(reply: string): OwnSweep | undefined {
  const match = SWEEP_LINE.exec(reply);
  if (!match) return undefined;
  return { startHz: Number(match[1]), stopHz: Number(match[2]), points: Number(match[3]) };
}

/** From the reply to a bare `rbw`, which on some firmware is only the usage text. */
export function readBandwidthKHz(reply: string): number | undefined {
  const match = BANDWIDTH_LINE.exec(reply);
  if (!match) return undefined;
  return match[2] === 'k' ? Number(match[1]) : Number(match[1]) / 1000;
}

/** The level that a raw value of 0 lies below 0 dBm, from the reply to a bare `zero`. */
export function readZeroDb(reply: string, isUltra: boolean): number {
  return Number(/^\s*(-?\d{1,3})\s*(dBm)?\s*$/m.exec(reply)?.[1] ?? (isUltra ? 174 : 128));
}

/** The points of a `scanraw`, three bytes each. Unlike `scan`, it stops one step short of the end of its span. */
export function decodeRawScan(bytes: Uint8Array, { lowMHz, highMHz }: Span, zeroDb: number): Bin[] {
  const points = Math.floor(bytes.length / 3);
  const levelsDb = Array.from({ length: points }, (_, index) => {
    const [mark, low = 0, high = 0] = bytes.subarray(3 * index, 3 * index + 3);
    return mark === POINT_MARK ? (low + 256 * high) / 32 - zeroDb : NaN;
  });
  return evenBins(lowMHz, Math.floor(((highMHz - lowMHz) * 1e6) / points) / 1e6, levelsDb);
}
