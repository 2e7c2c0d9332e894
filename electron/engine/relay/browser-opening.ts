import { fromBytes } from '#shared/common/text';

/** "GET /favicon.ico HTTP/1.1". Only its start is matched, since the rest can be of any length. */
const WEB_REQUEST = /^(?:GET|HEAD|POST|OPTIONS) \//;
const TLS_HANDSHAKE = { recordType: 0x16, majorVersion: 3, clientHello: 1 };
/** In bytes 4 to 7 of every message with which WebRTC opens a connection. */
const STUN_COOKIE = [0x21, 0x12, 0xa4, 0x42];

/**
 * Any web page can make a browser call a loopback port. The tracker would act on the letters of a request, and the
 * random bytes of a handshake soon spell a save or a factory reset.
 */
export function isBrowserOpening(bytes: Uint8Array): boolean {
  const { recordType, majorVersion, clientHello } = TLS_HANDSHAKE;
  const isTls = bytes[0] === recordType && bytes[1] === majorVersion && bytes[5] === clientHello;
  const isStun = STUN_COOKIE.every((byte, index) => bytes[4 + index] === byte);
  return isTls || isStun || WEB_REQUEST.test(fromBytes(bytes.subarray(0, 16)));
}
