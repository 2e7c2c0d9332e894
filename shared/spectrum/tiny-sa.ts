import { evenBins, type Bin, type Span } from './sweep';

const POINT_MARK = 0x78;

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
