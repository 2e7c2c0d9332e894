/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
const START_BIT = 0;
const STOP_BIT = 9;

/** The rates to look for a tracker at: the factory's, then the others on its front panel, then one more that drivers try. */
export const DETECTION_BAUD_RATES = [115200, 38400, 19200, 9600, 57600] as const;

export function wireTimeMs(byteCount: number, baud: number): number {
  return (1000 * byteCount * BITS_PER_BYTE) / baud;
}

/** What a UART listening at one rate makes of bytes sent back to back at another. */
export function misreadAtWrongBaud(bytes: Uint8Array, sentBaud: number, listeningBaud: number): Uint8Array {
  if (sentBaud === listeningBaud) return bytes;
  const levelAt = (bitTime: number): number => {
    const place = Math.floor(bitTime) % BITS_PER_BYTE;
    const byte = bytes[Math.floor(bitTime / BITS_PER_BYTE)];
    if (byte === undefined || place === STOP_BIT) return 1;
    if (place === START_BIT) return 0;
    return (byte >> (place - 1)) & 1;
  };
  const bitLength = sentBaud / listeningBaud;
  const read: number[] = [];
  for (let edge = 0; edge < bytes.length * BITS_PER_BYTE; edge++) {
    const isStartBit =
      (edge === 0 || levelAt(edge - 1) === 1) && levelAt(edge) === 0 && levelAt(edge + bitLength / 2) === 0;
    if (!isStartBit) continue;
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte |= levelAt(edge + (bit + 1.5) * bitLength) << bit;
    read.push(byte);
    edge += Math.floor(9.5 * bitLength);
  }
  return Uint8Array.from(read);
}
