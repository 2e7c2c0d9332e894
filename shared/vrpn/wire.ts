// VRPN's framing. docs/vrpn-server.md has the layout.
import { toBytes } from '../common/text';

/** The version, and a 0 that asks the other side to keep no log. */
export const GREETING = toBytes('vrpn: ver. 07.38  0\0\0\0\0\0');
export const HEADER_BYTES = 24;
/** Where each 32-bit field of a header starts. */
export const HEADER = { length: 0, seconds: 4, microseconds: 8, sender: 12, type: 16 } as const;
/** The built-in types that tie a number to a name. The number travels in the sender field. */
export const NAMES_A_DEVICE = -1;
export const NAMES_A_TYPE = -2;

const ALIGNMENT_BYTES = 8;

export interface Message {
  type: number;
  sender: number;
  body: Uint8Array;
}

export function paddedLength(lengthBytes: number): number {
  return Math.ceil(lengthBytes / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
}

export function encodeMessages(messages: readonly Message[], unixTimeMs: number): Uint8Array {
  const totalBytes = messages.reduce((sum, { body }) => sum + HEADER_BYTES + paddedLength(body.length), 0);
  const bytes = new Uint8Array(totalBytes);
  const view = new DataView(bytes.buffer);
  let start = 0;
  for (const { type, sender, body } of messages) {
    view.setUint32(start + HEADER.length, HEADER_BYTES + body.length);
    view.setUint32(start + HEADER.seconds, Math.floor(unixTimeMs / 1000));
    view.setUint32(start + HEADER.microseconds, Math.floor((unixTimeMs % 1000) * 1000));
    view.setInt32(start + HEADER.sender, sender);
    view.setInt32(start + HEADER.type, type);
    bytes.set(body, start + HEADER_BYTES);
    start += HEADER_BYTES + paddedLength(body.length);
  }
  return bytes;
}

export function naming(type: typeof NAMES_A_DEVICE | typeof NAMES_A_TYPE, id: number, name: string): Message {
  const text = toBytes(`${name}\0`);
  const body = new Uint8Array(4 + text.length);
  new DataView(body.buffer).setInt32(0, text.length);
  body.set(text, 4);
  return { type, sender: id, body };
}
