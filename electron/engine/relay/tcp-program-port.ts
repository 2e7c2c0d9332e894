import { createServer, type AddressInfo, type Socket } from 'node:net';
import { listenOn } from '#electron/links/loopback';
import { formatAddress } from '#shared/api/address';
import { isBrowserOpening } from './browser-opening';
import type { ProgramListener, ProgramPort } from './program-port';

/** A program that reconnects can arrive before its old connection is seen to end. */
const HANDOVER_MS = 250;
/** A program that has closed only its sending half still gets its replies, until they stop for this long. */
const LAST_REPLIES_MS = 500;
const MAX_SOCKETS = 16;

/** Takes one client at a time, as the tracker's own TCP port does (guide p111). */
export class TcpProgramPort implements ProgramPort {
  address = '';
  client: string | undefined;
  #socket: Socket | undefined;
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer({ noDelay: true, allowHalfOpen: true, keepAlive: true }, (socket) =>
    this.#greet(socket),
  );

  constructor(
    private readonly host: string,
    private readonly port: number,
    private readonly listener: ProgramListener,
  ) {
    this.#server.maxConnections = MAX_SOCKETS;
  }

  get backlogBytes(): number {
    return this.#socket?.writableLength ?? 0;
  }

  get #isFree(): boolean {
    return !this.#socket?.readable;
  }

  async open(): Promise<void> {
    const port = await listenOn(this.#server, this.host, this.port);
    const { address: host } = this.#server.address() as AddressInfo;
    this.address = formatAddress({ kind: 'tcp', host, port });
    this.#server.on('error', ({ message }) => this.listener.onWarning(`A program could not connect: ${message}.`));
  }

  write(bytes: Uint8Array): void {
    if (this.#socket?.writable) this.#socket.write(bytes);
  }

  setPaused(isPaused: boolean): void {
    if (isPaused) this.#socket?.pause();
    else this.#socket?.resume();
  }

  hangUp(): void {
    if (!this.#socket) return;
    this.#socket.destroy();
    this.#socket = undefined;
    this.client = undefined;
    this.listener.onLeft();
  }

  async close(): Promise<void> {
    this.hangUp();
    for (const socket of this.#sockets) socket.destroy();
    await new Promise((resolve) => this.#server.close(resolve));
  }

  #greet(socket: Socket): void {
    this.#sockets.add(socket);
    // Every error is followed by a close.
    socket.on('error', () => undefined);
    socket.on('close', () => {
      this.#sockets.delete(socket);
      if (socket === this.#socket) this.hangUp();
    });
    if (this.#isFree) this.#admit(socket);
    else setTimeout(() => this.#admit(socket), HANDOVER_MS).unref();
  }

  #admit(socket: Socket): void {
    if (socket.destroyed) return;
    if (!this.#isFree) this.listener.onWarning('A second program was turned away: the relay takes one at a time.');
    if (this.#isFree && this.listener.isReady()) this.#serve(socket);
    else socket.destroy();
  }

  #serve(socket: Socket): void {
    this.hangUp();
    this.#socket = socket;
    this.client = `${socket.remoteAddress ?? 'unknown'}:${socket.remotePort ?? 0}`;
    let isFirst = true;
    socket.on('data', (bytes: Buffer) => {
      if (socket !== this.#socket) return;
      if (isFirst && isBrowserOpening(bytes)) {
        this.listener.onWarning('A web browser was turned away. Nothing of its request reached the tracker.');
        this.hangUp();
        return;
      }
      isFirst = false;
      this.listener.onData(bytes);
    });
    socket.on('drain', () => this.listener.onDrain());
    socket.on('end', () => socket.setTimeout(LAST_REPLIES_MS, () => socket.destroySoon()));
    this.listener.onJoined();
  }
}
