/** The protocol can name 32 stations (guide p63). */
export const MAX_STATION = 32;
/** The most that a processor drives: seven ports, or eight stations on four shared receivers (guide p49). */
export const PHYSICAL_STATIONS = 8;

/** Extended hexadecimal: 1-9, then A for 10 up to W for 32. */
export function encodeStation(station: number): string {
  return station.toString(36).toUpperCase();
}

/** Accepts either case, as drivers do. */
export function decodeStation(character: string): number | undefined {
  const station = character.length === 1 ? parseInt(character, 36) : NaN;
  return station >= 1 && station <= MAX_STATION ? station : undefined;
}
