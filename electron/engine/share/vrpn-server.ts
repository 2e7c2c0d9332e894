import { connect, type Socket } from 'node:net';
import { LOOPBACK } from '#electron/links/loopback';
import { systemClock } from '#electron/links/system-clock';
import { DEFAULT_DEVICE_NAME, DEFAULT_VRPN_PORT, type OutletStatus, type ShareFrame } from '#shared/api/share';
import type { Clock } from '#shared/common/clock';
import type { DataRecord } from '#shared/protocol/data-record';
import { Batch } from '#shared/vrpn/batch';
import { readCallbackPort } from '#shared/vrpn/client-reader';
import { AT_REST, restingRecord } from '#shared/vrpn/stations';
import type { Outlet } from './outlet';
import { CallBudget } from './vrpn-call-budget';
import { VrpnClient } from './vrpn-client';
import { closeVrpnPorts, openVrpnPorts, type VrpnPorts } from './vrpn-ports';
import { SilenceWatch } from './vrpn-silence';

/** Counting those that have not yet greeted. */
export const MAX_CLIENTS = 64;
const MAX_BATCH_RECORDS = 32;
/** Frees the place of a client whose computer vanished while nothing was being sent. */
const KEEP_ALIVE_MS = 10_000;

export interface VrpnOptions {
  host?: string;
  /** 0 for any free one. */
  port?: number;
  frame?: ShareFrame;
  /** The device that every client is offered. A client is also served under the names that it announces. */
  name?: string;
  clock?: Clock;
}

export async function openVrpnServer({
  host = LOOPBACK,
  port = DEFAULT_VRPN_PORT,
  frame = 'tracker',
  name = DEFAULT_DEVICE_NAME,
  clock = systemClock,
}: VrpnOptions): Promise<Outlet> {
  return new VrpnServer(await openVrpnPorts(host, port), frame, name, clock);
}

class VrpnServer implements Outlet {
  readonly #clients = new Set<VrpnClient>();
  readonly #callBudget: CallBudget;
  readonly #silence: SilenceWatch;
  #records: DataRecord[] = [];
  #controls = AT_REST;
  #drops = 0;
  #closed: Promise<void> | undefined;

  constructor(
    private readonly ports: VrpnPorts,
    private readonly frame: ShareFrame,
    private readonly name: string,
    private readonly clock: Clock,
  ) {
    this.#callBudget = new CallBudget(clock);
    // A joystick that was pushed when the link went would otherwise fly the user on for ever.
    this.#silence = new SilenceWatch(clock, (station) => this.#add(restingRecord(station)));
    ports.tcp.on('connection', (socket) => this.#accept(socket));
    ports.udp.on('message', (datagram, { address }) => this.#callBack(address, readCallbackPort(datagram)));
    // These concern one caller, who will try again. The ports stay open.
    ports.tcp.on('error', () => undefined);
    ports.udp.on('error', () => undefined);
  }

  get status(): OutletStatus {
    const { host, port } = this.ports;
    const clients = [...this.#clients].filter(({ isServed }) => isServed).map(({ address }) => address);
    return { protocol: 'vrpn', host, port, clients, drops: this.#drops };
  }

  send(record: DataRecord): void {
    this.#silence.hear(record.station);
    this.#add(record);
  }

  close(): Promise<void> {
    this.#silence.stop();
    this.#flush();
    for (const client of this.#clients) client.hangUp();
    this.#closed ??= closeVrpnPorts(this.ports);
    return this.#closed;
  }

  /** Records from one read of the link leave in one write a client, before anything else is waited for. */
  #add(record: DataRecord): void {
    this.#records.push(record);
    if (this.#records.length === 1) queueMicrotask(() => this.#flush());
    else if (this.#records.length === MAX_BATCH_RECORDS) this.#flush();
  }

  #flush(): void {
    if (this.#records.length === 0) return;
    const batch = new Batch(this.#records, this.frame, this.#controls, Date.now());
    this.#records = [];
    this.#controls = batch.after;
    for (const client of this.#clients) this.#drops += client.offer(batch);
  }

  #accept(socket: Socket): void {
    if (this.#clients.size >= MAX_CLIENTS) socket.destroy();
    else this.#admit(socket, `${socket.remoteAddress ?? 'unknown'}:${socket.remotePort ?? 0}`);
  }

  /** One attempt a request, and only to the address that it came from. A client that is not reached asks again. */
  #callBack(host: string, port: number | undefined): void {
    // Called on its own port, the server would greet itself and never hang up.
    if (port === undefined || port === this.ports.port || this.#clients.size >= MAX_CLIENTS) return;
    const address = `${host}:${port}`;
    const isCalled = [...this.#clients].some((client) => client.address === address);
    if (!isCalled && this.#callBudget.spend(host)) this.#admit(connect({ host, port }), address);
  }

  #admit(socket: Socket, address: string): void {
    socket.setNoDelay(true);
    socket.setKeepAlive(true, KEEP_ALIVE_MS);
    const client = new VrpnClient(socket, address, this.name, this.#controls, this.clock);
    this.#clients.add(client);
    socket.on('close', () => this.#clients.delete(client));
  }
}
