// All that is read of what a VRPN client sends.
import { badInput } from '../common/errors';
import { fromBytes } from '../common/text';
import { concatenate } from '../protocol/framer';
import { GREETING, HEADER, HEADER_BYTES, NAMES_A_DEVICE, NAMES_A_TYPE, paddedLength, type Message } from './wire';

/** Several times the longest that VRPN's tracker, button, analog and text clients send. */
const MAX_MESSAGE_BYTES = 8192;
/** VRPN's own limits. */
const MAX_NAME_BODY_BYTES = 100;
const MAX_IDS = 2000;

/** Minor versions understand each other. */
const MAJOR_VERSION = 'vrpn: ver. 07.';
const PING = 'vrpn_Base ping_message';
/** Every client names this one, and it is no device. */
const CONNECTION_ITSELF = 'VRPN Control';

/** "127.0.0.1 40123" and a zero byte. */
const CALLBACK_REQUEST = /^[!-~]{1,100} (\d{1,5})\0?$/;
const MAX_REQUEST_BYTES = 128;
/** A client waits on a port that its system picked. Those below this belong to services. */
const FIRST_CLIENT_PORT = 1024;
const LAST_PORT = 65_535;

export type ClientEvent = { kind: 'greeted' } | { kind: 'opened' | 'pinged'; device: string };

/** The port on which a client waits to be called. The address that it gives is never used. */
export function readCallbackPort(datagram: Uint8Array): number | undefined {
  if (datagram.length > MAX_REQUEST_BYTES) return undefined;
  const port = Number(CALLBACK_REQUEST.exec(fromBytes(datagram))?.[1]);
  return port >= FIRST_CLIENT_PORT && port <= LAST_PORT ? port : undefined;
}

/** Finds the greeting, device names and pings in a client's stream. Any other message is skipped unread. */
export class ClientReader {
  #unread: Uint8Array = new Uint8Array(0);
  #isGreeted = false;
  #pingType: number | undefined;
  readonly #devices = new Map<number, string>();

  /** Throws when the stream is not VRPN's. It cannot be read further then. */
  push(bytes: Uint8Array): ClientEvent[] {
    this.#unread = concatenate(this.#unread, bytes);
    const events: ClientEvent[] = [];
    if (!this.#isGreeted) {
      if (!this.#takeGreeting()) return events;
      this.#isGreeted = true;
      events.push({ kind: 'greeted' });
    }
    for (let message = this.#takeMessage(); message; message = this.#takeMessage()) {
      const event = this.#understand(message);
      if (event) events.push(event);
    }
    return events;
  }

  #takeGreeting(): boolean {
    const start = fromBytes(this.#unread.subarray(0, MAJOR_VERSION.length));
    if (!MAJOR_VERSION.startsWith(start)) throw badInput('The client does not speak version 7 of VRPN.');
    if (this.#unread.length < GREETING.length) return false;
    this.#unread = this.#unread.subarray(GREETING.length);
    return true;
  }

  #takeMessage(): Message | undefined {
    const bytes = this.#unread;
    if (bytes.length < HEADER_BYTES) return undefined;
    const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
    const length = header.getUint32(HEADER.length);
    if (length < HEADER_BYTES || length > MAX_MESSAGE_BYTES)
      throw badInput(`The client began a message of ${length} bytes, outside ${HEADER_BYTES} to ${MAX_MESSAGE_BYTES}.`);
    if (bytes.length < paddedLength(length)) return undefined;
    this.#unread = bytes.subarray(paddedLength(length));
    return {
      type: header.getInt32(HEADER.type),
      sender: header.getInt32(HEADER.sender),
      body: bytes.subarray(HEADER_BYTES, length),
    };
  }

  #understand(message: Message): ClientEvent | undefined {
    const { type, sender } = message;
    if (type === NAMES_A_TYPE) {
      if (nameIn(message) === PING) this.#pingType = sender;
      return undefined;
    }
    if (type === NAMES_A_DEVICE) {
      const device = nameIn(message);
      if (device === CONNECTION_ITSELF) return undefined;
      this.#devices.set(sender, device);
      return { kind: 'opened', device };
    }
    const device = this.#devices.get(sender);
    return type === this.#pingType && device !== undefined ? { kind: 'pinged', device } : undefined;
  }
}

function nameIn({ sender: id, body }: Message): string {
  if (id < 0 || id >= MAX_IDS) throw badInput(`The client gave a name to number ${id}, outside 0 to ${MAX_IDS - 1}.`);
  // The count that comes before the name says no more than the zero byte after it.
  const end = body.indexOf(0, 4);
  if (end < 0 || body.length > MAX_NAME_BODY_BYTES)
    throw badInput('The client sent a name that is cut off or too long.');
  return fromBytes(body, 4, end);
}
