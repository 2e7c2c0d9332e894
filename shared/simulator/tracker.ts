import type { CancelTimer, Clock } from '../common/clock';
import { Emitter } from '../common/emitter';
import { clamp } from '../common/numbers';
import { fromBytes } from '../common/text';
import { boresightAction } from '../config/effects';
import { enabledStations, type Settings } from '../config/settings';
import { MIN_DISCS_TO_TRACK } from '../constellation/acoustics';
import { numberDiscs } from '../protocol/disc';
import { command, CommandFault, isQuery, parseCommand, type Command } from '../protocol/commands';
import type { DataRecord } from '../protocol/data-record';
import { encodeRecord } from '../protocol/record-encoder';
import { answer, commandErrorLine, systemErrorLine } from './answers';
import { CommandReader } from './command-reader';
import { CommandLog, ErrorList, type SystemError } from './logs';
import { Memory } from './memory';
import { NO_QUIRKS, USUAL_PACE, type Pace, type Quirks, type SimulatorOptions } from './options';
import { Radios } from './radios';
import { Room } from './room';
import type { StationReading } from './station';
import { SIMULATOR_PROFILE, SIMULATOR_TAG } from './vocabulary';

/** The far end of one of the tracker's interfaces. Text is one character a byte. */
export interface Host {
  send(text: string): void;
  /** The line cannot keep up. Data records are dropped meanwhile, and replies never. */
  isCongested?(): boolean;
}

export interface Port {
  receive(bytes: Uint8Array): void;
  detach(): void;
}

interface SimulatorEvents {
  /** Every command as it was received, valid or not. */
  command: string;
  /** One update of all the stations that are on, as streamed or broadcast. */
  cycle: DataRecord[];
  saved: Settings;
}

const MAX_WAITING_COMMANDS = 4096;
/** After a stall of the host computer, older updates are skipped instead of being sent in a burst. */
const MAX_CATCH_UP_MS = 1000;
const PHASE_STEP_PERCENT = 17;

/** An IS-900 as bytes in and bytes out. */
export class SimulatedTracker {
  readonly events = new Emitter<SimulatorEvents>();
  readonly errors = new ErrorList();
  readonly commandLog = new CommandLog();
  readonly memory: Memory;
  readonly room: Room;
  readonly radios: Radios;
  /** As the status record gives it. */
  readonly identity: string;
  readonly quirks: Quirks;
  readonly pace: Pace;
  readonly #clock: Clock;
  readonly #builtMs: number;
  readonly #hosts = new Map<Host, CommandReader>();
  #waiting: { text: string; host: Host }[] = [];
  #busy: { isDeaf: boolean; cancel: CancelTimer } | undefined;
  #cancelUpdate: CancelTimer | undefined;
  #timeZeroMs: number;
  #isSuspended = false;

  constructor({ clock, site, seed = 1, quirks, pace, vocabulary }: SimulatorOptions) {
    this.#clock = clock;
    this.#builtMs = this.#timeZeroMs = clock.nowMs();
    this.quirks = { ...NO_QUIRKS, ...quirks };
    this.pace = { ...USUAL_PACE, ...pace };
    this.identity = vocabulary ? site.model : `${site.model} ${SIMULATOR_TAG}`;
    this.radios = new Radios(site.radios ?? [], vocabulary ?? SIMULATOR_PROFILE);
    this.room = new Room(site, this.radios, seed);
    this.memory = new Memory(site.stationCount, numberDiscs(site.discs));
    this.#useConstellation();
  }

  get isMissingSync(): boolean {
    return this.memory.system.genlock.state === 'external' && this.room.faults.noSyncSignal;
  }

  /** Without its sync signal the tracker waits out a second period (guide p146). */
  get outputRateHz(): number {
    const { state, rateHz } = this.memory.system.genlock;
    return state === 'off'
      ? Math.min(this.pace.updateRateHz, this.radios.maxRateHz)
      : Math.max(1, this.isMissingSync ? rateHz / 2 : rateHz);
  }

  attach(host: Host): Port {
    this.#hosts.set(host, new CommandReader());
    this.#scheduleUpdates();
    return {
      receive: (bytes) => {
        this.#receive(fromBytes(bytes), host);
      },
      detach: () => {
        this.#hosts.delete(host);
        this.#scheduleUpdates();
      },
    };
  }

  read(station: number, atMs = this.#clock.nowMs()): StationReading {
    const reading = this.room.read(station, (atMs - this.#builtMs) / 1000, this.memory.station(station));
    reading.record.timeS = Math.max(0, atMs - this.#timeZeroMs) / 1000;
    return reading;
  }

  raise(error: SystemError): void {
    this.errors.add(error);
    if (this.errors.isReporting) for (const host of this.#hosts.keys()) host.send(`${systemErrorLine(error)}\r\n`);
  }

  /** Switches it off and on. It comes back with its saved settings, after `downMs`. */
  powerCycle(downMs = this.pace.restartMs): void {
    this.memory.apply(command('^Y'));
    this.radios.restart();
    this.room.resetStations();
    this.errors.entries = [];
    this.errors.isReporting = this.#isSuspended = false;
    this.#waiting = [];
    for (const host of this.#hosts.keys()) this.#hosts.set(host, new CommandReader());
    this.#timeZeroMs = this.#clock.nowMs() + downMs;
    this.#useConstellation();
    this.#stayBusy(downMs, true);
  }

  dispose(): void {
    this.#hosts.clear();
    this.#busy?.cancel();
    this.#cancelUpdate?.();
  }

  #receive(text: string, host: Host): void {
    for (const character of text) {
      if (this.#busy?.isDeaf) return;
      const line = this.#hosts.get(host)?.push(character);
      if (line !== undefined && this.#waiting.length < MAX_WAITING_COMMANDS) this.#waiting.push({ text: line, host });
      this.#runWaiting();
    }
  }

  #runWaiting(): void {
    while (!this.#busy) {
      const next = this.#waiting.shift();
      if (!next) return;
      this.#run(next.text, next.host);
      this.#scheduleUpdates();
    }
  }

  #run(text: string, host: Host): void {
    const reply = (lines: readonly string[]): void => {
      if (lines.length > 0) host.send(lines.map((line) => `${line}\r\n`).join(''));
    };
    this.events.emit('command', text);
    if (this.memory.system.commandLog) this.commandLog.add(this.#clock.nowMs() - this.#builtMs, text);

    const parsed = parseCommand(text);
    if (!parsed.ok) {
      const radio = this.radios.handle(text, this.memory.system.lockMode === 2);
      if (!radio || radio === 'refused')
        reply([commandErrorLine(text, radio ? CommandFault.outOfRange : parsed.fault)]);
      else if (radio.isSlow) this.#stayBusy(this.pace.radioMs, false, () => reply(radio.lines));
      else reply(radio.lines);
      return;
    }
    const sent = parsed.command;
    if (this.quirks.ignored.includes(sent.name)) return;
    if (this.quirks.rejected.includes(sent.name) || this.memory.isLockedAgainst(sent))
      reply([commandErrorLine(text, CommandFault.invalid)]);
    else if (sent.name === 'P') this.#poll(host);
    else if (sent.name.startsWith('MSystemTest'))
      this.#stayBusy(this.pace.selfTestMs, false, () => {
        reply(answer(sent, this));
      });
    else if (isQuery(sent)) reply(answer(sent, this));
    else this.#act(sent);
  }

  #act(sent: Command): void {
    if (typeof sent.station === 'number') this.#boresight(sent, sent.station);
    const savedBefore = this.memory.saved;
    this.memory.apply(sent);
    if (sent.name === '^K' || sent.name === 'W')
      this.radios.saved = sent.name === 'W' ? this.radios.factory : this.radios.current;
    if (sent.name === '^K' || this.memory.saved !== savedBefore) this.events.emit('saved', this.memory.saved);

    const { name, args } = sent;
    if (name === 'MCe') this.#useConstellation();
    if (name === 'MCe' || name === '^K') this.#stayBusy(this.pace.applyMs, this.quirks.deafWhileBusy);
    if (name === 'W' || name === '^Y') this.powerCycle();
    if (name === '^S' || name === '^Q') this.#isSuspended = name === '^S';
    if (name === 'ME1' || name === 'ME0') this.errors.isReporting = name === 'ME1';
    if (name === 'MEC') this.errors.entries = [];
    if (name === 'MLogClear') this.commandLog.clear();
    if (name === 'MZ') this.#timeZeroMs = this.#clock.nowMs();
    if (name === 'MGP' && typeof args[0] === 'string' && this.memory.system.genlock.state !== 'off') {
      const stepped = this.memory.system.genlockPhasePercent + (args[0] === '+' ? 1 : -1) * PHASE_STEP_PERCENT;
      this.memory.apply(command('MGP', clamp(stepped, 0, 100)));
    }
  }

  #boresight(sent: Command, station: number): void {
    const action = boresightAction(sent, this.memory.current);
    if (action === 'unboresight') this.room.station(station).unboresight();
    if (action !== 'boresight') return;
    this.read(station);
    this.room.station(station).boresight(this.memory.station(station));
  }

  #useConstellation(): void {
    const { discs } = this.memory;
    this.room.useConstellation(discs);
    if (discs.length < MIN_DISCS_TO_TRACK) this.raise({ code: '0510', message: 'Too few SoniDiscs to track' });
    if (discs.some(({ normal }) => normal.every((part) => part === 0)))
      this.raise({ code: '6404', message: 'Inconsistent PSE position or obtuse PSE angle' });
  }

  #stayBusy(durationMs: number, isDeaf: boolean, finish?: () => void): void {
    this.#busy?.cancel();
    const cancel = this.#clock.after(durationMs, () => {
      this.#busy = undefined;
      finish?.();
      this.#runWaiting();
      this.#scheduleUpdates();
    });
    this.#busy = { isDeaf, cancel };
    this.#scheduleUpdates();
  }

  #poll(host: Host): void {
    if (this.memory.system.outputMode === 'polled' && !this.#isSuspended)
      host.send(this.#encode(this.#cycle(this.#clock.nowMs())));
  }

  #cycle(atMs: number): DataRecord[] {
    const records = enabledStations(this.memory.current).map((station) => this.read(station, atMs).record);
    this.events.emit('cycle', records);
    return records;
  }

  #encode(records: readonly DataRecord[]): string {
    return records
      .map((record) => encodeRecord(record, this.memory.station(record.station).outputList, this.memory.system))
      .join('');
  }

  get #isStreaming(): boolean {
    return this.memory.system.outputMode === 'continuous' && !this.#isSuspended;
  }

  /** Updates run only while someone could hear them, so an idle simulator holds no timer. */
  #scheduleUpdates(): void {
    const isWanted = !this.#busy && this.#hosts.size > 0 && (this.#isStreaming || this.memory.system.udpBroadcast);
    if (isWanted && !this.#cancelUpdate) this.#updateAt(this.#clock.nowMs() + 1000 / this.outputRateHz);
    if (isWanted) return;
    this.#cancelUpdate?.();
    this.#cancelUpdate = undefined;
  }

  #updateAt(dueMs: number): void {
    this.#cancelUpdate = this.#clock.after(dueMs - this.#clock.nowMs(), () => {
      const nowMs = this.#clock.nowMs();
      let text = '';
      let atMs = Math.max(dueMs, nowMs - MAX_CATCH_UP_MS);
      do {
        text += this.#encode(this.#cycle(atMs));
        atMs += 1000 / this.outputRateHz;
      } while (atMs <= nowMs);
      this.#updateAt(atMs);
      if (this.#isStreaming) for (const host of this.#hosts.keys()) if (!host.isCongested?.()) host.send(text);
    });
  }
}
