import type { CancelTimer, Clock } from '../common/clock';
import { enabledStations } from '../config/settings';
import { encodeRecord } from '../protocol/record-encoder';
import type { Machine } from './machine';

/** The far end of one of the tracker's interfaces. Text is one character a byte. */
export interface Host {
  send(text: string): void;
  /** The line cannot keep up. Data records are dropped meanwhile, and replies never. */
  isCongested?(): boolean;
}

/** After a stall of the host computer, older updates are skipped instead of being sent in a burst. */
const MAX_CATCH_UP_MS = 1000;
const MAX_HELD_REPLIES = 64;

/** All that a simulated tracker sends: replies, and data records when polled or streaming. */
export class Output {
  readonly hosts = new Set<Host>();
  /** By ^S. */
  isSuspended = false;
  #cancelUpdate: CancelTimer | undefined;
  #updateBytes = 0;
  #held: { text: string; host: Host }[] = [];
  #trickling: { line: string; host: Host }[] = [];
  #cancelTrickle: CancelTimer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly machine: Machine,
  ) {}

  reply(host: Host, lines: readonly string[]): void {
    if (lines.length === 0) return;
    const text = lines.map((line) => `${line}\r\n`).join('');
    if (!this.#isFlooded) host.send(text);
    else if (this.#held.length < MAX_HELD_REPLIES) this.#held.push({ text, host });
  }

  /** Sends one line at a time, while other replies go ahead. */
  trickle(host: Host, lines: readonly string[]): void {
    this.#trickling.push(...lines.map((line) => ({ line, host })));
    if (this.#cancelTrickle || this.#trickling.length === 0) return;
    this.#cancelTrickle = this.clock.after(this.machine.pace.listRecordMs, () => {
      this.#cancelTrickle = undefined;
      const next = this.#trickling.shift();
      if (next && this.hosts.has(next.host)) this.reply(next.host, [next.line]);
      this.trickle(host, []);
    });
  }

  poll(host: Host): void {
    if (this.machine.memory.system.outputMode === 'polled' && !this.isSuspended)
      host.send(this.#update(this.clock.nowMs()));
  }

  /** Updates run only while someone could hear them, so an idle simulator holds no timer. */
  schedule(isReady: boolean): void {
    if (!this.#isFlooded) for (const { text, host } of this.#held.splice(0)) if (this.hosts.has(host)) host.send(text);
    const isWanted = isReady && this.hosts.size > 0 && (this.#isStreaming || this.machine.memory.system.udpBroadcast);
    if (isWanted && !this.#cancelUpdate) this.#updateAt(this.clock.nowMs() + 1000 / this.machine.outputRateHz);
    if (isWanted) return;
    this.#cancelUpdate?.();
    this.#cancelUpdate = undefined;
  }

  /** Forgets what was still to be sent. */
  clear(): void {
    this.isSuspended = false;
    this.#held = [];
    this.#trickling = [];
    this.#cancelTrickle?.();
    this.#cancelTrickle = undefined;
    this.schedule(false);
  }

  get #isStreaming(): boolean {
    return this.machine.memory.system.outputMode === 'continuous' && !this.isSuspended;
  }

  get #isFlooded(): boolean {
    const { quirks, outputRateHz } = this.machine;
    if (!this.#isStreaming || quirks.maxOutputBytesPerS === Infinity) return false;
    this.#updateBytes ||= this.#update(this.clock.nowMs()).length;
    return this.#updateBytes * outputRateHz > quirks.maxOutputBytesPerS;
  }

  #update(atMs: number): string {
    const { memory, events } = this.machine;
    const records = enabledStations(memory.current).map((station) => this.machine.read(station, atMs).record);
    events.emit('cycle', records);
    const encoded = records.map((record) =>
      encodeRecord(record, memory.station(record.station).outputList, memory.system),
    );
    const text = encoded.join('');
    this.#updateBytes = text.length;
    return text;
  }

  #updateAt(dueMs: number): void {
    this.#cancelUpdate = this.clock.after(dueMs - this.clock.nowMs(), () => {
      const nowMs = this.clock.nowMs();
      let text = '';
      let atMs = Math.max(dueMs, nowMs - MAX_CATCH_UP_MS);
      do {
        text += this.#update(atMs);
        atMs += 1000 / this.machine.outputRateHz;
      } while (atMs <= nowMs);
      this.#updateAt(atMs);
      if (this.#isStreaming) for (const host of this.hosts) if (!host.isCongested?.()) host.send(text);
    });
  }
}
