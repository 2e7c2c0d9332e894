import type { Duplex } from 'node:stream';
import type { CancelTimer, Clock } from '#shared/common/clock';
import { encodeForDevices, type Batch } from '#shared/vrpn/batch';
import { ClientReader, type ClientEvent } from '#shared/vrpn/client-reader';
import { buttonStatesReport, channelsReport, fromDevice, PONG, TYPE_NAMINGS, type Report } from '#shared/vrpn/reports';
import { AT_REST, changesBetween, type Controls } from '#shared/vrpn/stations';
import { encodeMessages, GREETING, NAMES_A_DEVICE, naming, type Message } from '#shared/vrpn/wire';

export const GREETING_TIMEOUT_MS = 10_000;
/** Each name costs a copy of every report. */
export const MAX_DEVICES = 16;

/** One connection to a VRPN client, whichever side dialled. */
export class VrpnClient {
  readonly #reader = new ClientReader();
  /** The names that it is served under, by number. Empty until it has greeted. */
  readonly #devices: string[] = [];
  /** What it has been told, which trails `#latest` while it is behind. */
  #told: Controls;
  #latest: Controls;
  readonly #cancelTimeout: CancelTimer;

  constructor(
    private readonly socket: Duplex,
    readonly address: string,
    private readonly defaultDevice: string,
    controls: Controls,
    clock: Clock,
  ) {
    this.#told = controls;
    this.#latest = controls;
    this.#cancelTimeout = clock.after(GREETING_TIMEOUT_MS, () => socket.destroy());
    // Every error is followed by a close.
    socket.on('error', () => undefined);
    socket.on('close', this.#cancelTimeout);
    socket.on('end', () => socket.destroy());
    socket.on('data', (bytes: Buffer) => this.#read(bytes));
    this.#write(GREETING);
  }

  get isServed(): boolean {
    return this.#devices.length > 0 && this.socket.writable;
  }

  /** The system has not taken all of the last write. The rest of it waits, so that no message is torn. */
  get #isBehind(): boolean {
    return this.socket.writableLength > 0;
  }

  /** Returns how many poses it had to go without. */
  offer(batch: Batch): number {
    this.#catchUp();
    this.#latest = batch.after;
    if (!this.isServed) return 0;
    if (this.#isBehind) return batch.poseCount;
    this.#told = batch.after;
    this.#write(batch.bytesFor(this.#devices.length));
    return 0;
  }

  /** An application keeps the last state that it heard, so its buttons are let go first. */
  hangUp(): void {
    this.#latest = AT_REST;
    this.#catchUp();
    this.#cancelTimeout();
    this.socket.destroy();
  }

  readonly #catchUp = (): void => {
    if (this.#told === this.#latest || !this.isServed || this.#isBehind) return;
    const changes = changesBetween(this.#told, this.#latest);
    this.#told = this.#latest;
    this.#write(encodeForDevices(changes, this.#devices.length, Date.now()));
  };

  #read(bytes: Uint8Array): void {
    let events: ClientEvent[];
    try {
      events = this.#reader.push(bytes);
    } catch {
      this.socket.destroy();
      return;
    }
    const answers: Message[] = [];
    const pinged = new Set<string>();
    for (const event of events) {
      if (event.kind === 'greeted') answers.push(...this.#welcome());
      else if (event.kind === 'opened') answers.push(...this.#open(event.device));
      // A client asks again each second, so one that is behind loses nothing by waiting.
      else if (!this.#isBehind) pinged.add(event.device);
    }
    for (const device of pinged) answers.push(...this.#pong(device));
    this.#write(encodeMessages(answers, Date.now()));
  }

  #welcome(): Message[] {
    this.#cancelTimeout();
    this.#told = this.#latest;
    return [...TYPE_NAMINGS, ...this.#open(this.defaultDevice)];
  }

  #open(device: string): Message[] {
    if (this.#devices.includes(device) || this.#devices.length === MAX_DEVICES) return [];
    const id = this.#devices.length;
    this.#devices.push(device);
    // Many applications listen only for changes, so a button that is already down is also sent as one.
    const presses = changesBetween(AT_REST, { ...AT_REST, pressed: this.#told.pressed });
    return [naming(NAMES_A_DEVICE, id, device), ...fromDevice(id, [...presses, ...this.#states()])];
  }

  /** A ping is the only sign of a part of the application that began to listen late, so the states go with it. */
  #pong(device: string): Message[] {
    const id = this.#devices.indexOf(device);
    return id < 0 ? [] : fromDevice(id, [PONG, ...this.#states()]);
  }

  #states(): Report[] {
    return [buttonStatesReport(this.#told.pressed), channelsReport(this.#told.channels)];
  }

  #write(bytes: Uint8Array): void {
    if (bytes.length > 0) this.socket.write(bytes, this.#catchUp);
  }
}
