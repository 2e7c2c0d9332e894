import type { CancelTimer } from '../common/clock';
import { fromBytes } from '../common/text';
import { boresightAction } from '../config/effects';
import { MIN_DISCS_TO_TRACK } from '../constellation/acoustics';
import { command, CommandFault, encodeCommand, isQuery, parseCommand, type Command } from '../protocol/commands';
import { answer, commandErrorLine, systemErrorLine } from './answers';
import { appliedDiscs, effectsOf, understand } from './dialect';
import { Input } from './input';
import type { SystemError } from './logs';
import { Machine } from './machine';
import type { SimulatorOptions } from './options';
import { Output, type Host } from './output';

export type { Host };

export interface Port {
  receive(bytes: Uint8Array): void;
  detach(): void;
}

/** An S that comes sooner than this after another is part of a run. */
const STATUS_RUN_MS = 10;

/** An IS-900 as bytes in and bytes out: it carries out each command that it receives. */
export class SimulatedTracker extends Machine {
  readonly #output = new Output(this.clock, this);
  readonly #input = new Input(this.clock, this.quirks, {
    run: (text, host) => {
      this.#receive(text, host);
    },
    onBusyChange: () => {
      this.#scheduleUpdates();
    },
  });
  readonly #lateApplies = new Set<CancelTimer>();
  #statusRunEndsMs = -Infinity;

  constructor(options: SimulatorOptions) {
    super(options);
    this.#useConstellation();
    for (const text of options.setup ?? []) {
      const parsed = parseCommand(text);
      if (!parsed.ok) throw new Error(parsed.message);
      this.#store(parsed.command);
    }
    this.memory.saved = this.memory.current;
  }

  attach(host: Host): Port {
    this.#output.hosts.add(host);
    this.#scheduleUpdates();
    return {
      receive: (bytes) => {
        if (this.#output.hosts.has(host)) this.#input.receive(fromBytes(bytes), host);
      },
      detach: () => {
        this.#output.hosts.delete(host);
        this.#scheduleUpdates();
      },
    };
  }

  raise(error: SystemError): void {
    this.errors.add(error);
    if (this.errors.isReporting)
      for (const host of this.#output.hosts) this.#output.reply(host, [systemErrorLine(error)]);
  }

  /** Switches it off and on. It comes back with its saved settings, after `downMs`. */
  powerCycle(downMs = this.pace.restartMs): void {
    this.#dropWork();
    this.memory.apply(command('^Y'));
    this.radios.restart();
    this.room.resetStations();
    this.errors.entries = [];
    this.errors.isReporting = false;
    this.timeZeroMs = this.clock.nowMs() + downMs;
    this.#useConstellation();
    this.#input.stayBusy(downMs, true);
  }

  dispose(): void {
    this.#output.hosts.clear();
    this.#dropWork();
  }

  #dropWork(): void {
    this.#input.clear();
    this.#output.clear();
    for (const cancel of this.#lateApplies) cancel();
    this.#lateApplies.clear();
  }

  #scheduleUpdates(): void {
    this.#output.schedule(!this.#input.isBusy && !this.quirks.isStuck);
  }

  #receive(text: string, host: Host): void {
    this.events.emit('command', text);
    if (text === 'MSystemTest1') this.quirks.isStuck = false;
    if (this.quirks.isStuck || this.#continuesStatusRun(text)) return;
    if (this.memory.system.commandLog) this.commandLog.add(this.clock.nowMs() - this.builtMs, text);

    const parsed = understand(text, this.quirks);
    if (parsed.ok) this.#run(parsed.command, text, host);
    else this.#runUnlisted(text, parsed.fault, host);
    if (this.pace.commandMs > 0 && !this.#input.isBusy) this.#input.stayBusy(this.pace.commandMs, false);
    this.#scheduleUpdates();
  }

  #continuesStatusRun(text: string): boolean {
    const nowMs = this.clock.nowMs();
    const isInRun = text === 'S' && nowMs < this.#statusRunEndsMs;
    this.#statusRunEndsMs = text === 'S' ? nowMs + this.pace.commandMs + STATUS_RUN_MS : -Infinity;
    return isInRun && this.quirks.mergesStatusRuns;
  }

  #run(sent: Command, text: string, host: Host): void {
    const { quirks } = this;
    const isLost = quirks.lostOnce.includes(sent.name);
    if (isLost) quirks.lostOnce = quirks.lostOnce.filter((name) => name !== sent.name);
    const isLocked = this.memory.isLockedAgainst(sent);
    if (isLost || quirks.ignored.includes(sent.name) || (isLocked && quirks.locksSilently)) return;

    if (isLocked || quirks.rejected.includes(sent.name)) {
      const echo = quirks.echoesControlBytes && text.startsWith('^') ? encodeCommand(sent) : text;
      this.#output.reply(host, [commandErrorLine(echo, CommandFault.invalid)]);
    } else if (isQuery(sent)) this.#answer(sent, host);
    else this.#act(sent);
  }

  #runUnlisted(text: string, fault: number, host: Host): void {
    const radio = this.radios.handle(text, this.memory.system.lockMode === 2);
    if (!radio || radio === 'refused')
      this.#output.reply(host, [commandErrorLine(text, radio ? CommandFault.outOfRange : fault)]);
    else if (radio.isSlow) this.#replyAfter(this.pace.radioMs, host, () => radio.lines);
    else this.#output.reply(host, radio.lines);
  }

  #answer(query: Command, host: Host): void {
    const { name, args } = query;
    if (this.quirks.unanswered.includes(name)) return;
    const isSlowList = name === 'MCF' && args.length === 0 && this.pace.listRecordMs > 0;
    if (name === 'P') this.#output.poll(host);
    else if (name.startsWith('MSystemTest')) this.#replyAfter(this.pace.selfTestMs, host, () => answer(query, this));
    else if (isSlowList) this.#output.trickle(host, answer(query, this));
    else this.#output.reply(host, answer(query, this));
  }

  #replyAfter(busyMs: number, host: Host, lines: () => readonly string[]): void {
    this.#input.stayBusy(busyMs, false, () => {
      this.#output.reply(host, lines());
    });
  }

  #act(sent: Command): void {
    const { name } = sent;
    const savedBefore = this.memory.saved;
    if (name === 'MCe') this.#applySession();
    else this.#store(sent);
    if (name === '^K' || name === 'W') this.radios.saved = name === 'W' ? this.radios.factory : this.radios.current;
    if (name === '^K' || this.memory.saved !== savedBefore) this.events.emit('saved', this.memory.saved);

    if (name === 'MCe' || name === '^K') this.#input.stayBusy(this.pace.applyMs, this.quirks.deafWhileBusy);
    if (name === 'W' || name === '^Y') this.powerCycle();
    if (name === '^S' || name === '^Q') this.#output.isSuspended = name === '^S';
    if (name === 'ME1' || name === 'ME0') this.errors.isReporting = name === 'ME1';
    if (name === 'MEC') this.errors.entries = [];
    if (name === 'MLogClear') this.commandLog.clear();
    if (name === 'MZ') this.timeZeroMs = this.clock.nowMs();
  }

  #store(sent: Command): void {
    if (typeof sent.station === 'number') this.#boresight(sent, sent.station);
    for (const effect of effectsOf(sent, this)) this.memory.apply(effect);
  }

  #applySession(): void {
    const session = this.memory.endSession();
    const apply = (): void => {
      if (session) this.memory.current = { ...this.memory.current, discs: appliedDiscs(session, this.quirks) };
      this.#useConstellation();
    };
    if (this.pace.lateApplyMs === 0) {
      apply();
      return;
    }
    const cancel = this.clock.after(this.pace.lateApplyMs, () => {
      this.#lateApplies.delete(cancel);
      apply();
    });
    this.#lateApplies.add(cancel);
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
}
