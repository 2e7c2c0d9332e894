import { SITES } from '#shared/simulator/sites';
import { SimulatedTracker } from '#shared/simulator/tracker';
import { print, scan } from './isdemo-firmware';

export const RECEIVER_PORTS = [1, 2, 3, 4];

/** A unit that is not known for a simulator. The simulator answers the guide's commands, and this class the rest. */
export class StandInUnit {
  /** Acknowledges settings as usual, and keeps the old ones. */
  ignoresWrites = false;
  searchCount = 0;
  /** The last line of its latest unpublished answer. */
  lastAnswer;
  #uptime = 1000;

  constructor({ firmware, before }, dice, clock, pace) {
    this.firmware = firmware;
    this.dice = dice;
    this.staged = structuredClone(before.radios);
    this.live = structuredClone(before.radios);
    this.volume = before.volume;
    this.tracker = new SimulatedTracker({
      clock,
      site: SITES.wall,
      pace: { applyMs: 1, restartMs: 60, selfTestMs: 20, radioMs: 5, ...pace },
      vocabulary: { name: 'none', firmware: 'any', commands: {}, replies: {} },
    });
    this.tracker.radios.handle = (line) => {
      const answer = this.handle(line);
      this.lastAnswer = answer?.lines?.at(-1) ?? this.lastAnswer;
      return answer;
    };
  }

  /** All that a command can change. */
  get state() {
    return structuredClone({ staged: this.staged, live: this.live, volume: this.volume, searches: this.searchCount });
  }

  /** Gives the lines of the answer, 'refused' for a value out of range, or undefined for no command of its own. */
  handle(line) {
    this.#uptime += this.dice.int(1, 40);
    const lines = this.#answer(line);
    return lines ? { lines } : this.#act(line);
  }

  #answer(line) {
    const { firmware } = this;
    const { tag } = firmware;
    const asked = scan(firmware.readPorts, line);
    if (asked) return this.#listPorts(asked.port);
    if (scan(firmware.readMode, line))
      return [print(firmware.modeReply, { mode: firmware.modeCodes[this.#listed.anonymous] })];
    if (scan(firmware.readVolume, line)) return [print(firmware.volumeReply, { volume: this.volume })];
    if (scan(firmware.poll, line)) return [print(firmware.pollReply, this.#varying())];
    if (scan(firmware.readVersion, line)) return [`${tag}N2.1,${firmware.portCount}`];
    if (!scan(firmware.readLog, line)) return undefined;
    const entries = [
      'System start',
      'Loaded 48 SoniDiscs',
      'Port 1: receiver found',
      'Radios configured',
      'End of log',
    ];
    return entries.map((entry, index) => `${tag}L${120 + index * 731} ${entry}`);
  }

  #act(line) {
    const { firmware } = this;
    const lines = { never: [], ok: [`${firmware.tag}OK`], echo: [`${firmware.tag}K${line.slice(1)}`] }[
      firmware.acknowledges
    ];
    const isSearch = !!scan(firmware.search, line);
    if (isSearch || (firmware.apply && scan(firmware.apply, line))) {
      if (isSearch) this.searchCount++;
      this.live = structuredClone(this.staged);
      return { lines, isSlow: true };
    }
    const values = [...firmware.setPort, firmware.setMode, firmware.setVolume]
      .map((form) => scan(form, line))
      .find(Boolean);
    if (!values) return undefined;
    if (!this.#isInRange(values)) return 'refused';
    if (!this.ignoresWrites) this.#store(values);
    return { lines };
  }

  #isInRange({ port = 1, channel = 0, linkId = 0, volume = 0, mode }) {
    const isChannel = (channel >= 0 && channel <= 15) || linkId === 0;
    const isMode = mode === undefined || this.firmware.modeCodes.includes(mode);
    return RECEIVER_PORTS.includes(port) && isChannel && linkId < 65_535 && volume >= 0 && volume <= 3 && isMode;
  }

  #store({ port, channel, linkId, volume, mode }) {
    if (channel !== undefined) this.staged.ports[port] = { ...this.staged.ports[port], channel };
    if (linkId !== undefined) this.staged.ports[port] = { ...this.staged.ports[port], linkId };
    if (mode !== undefined) this.staged.anonymous = this.firmware.modeCodes.indexOf(mode);
    this.volume = volume ?? this.volume;
    if (!this.firmware.isStaged) this.live = structuredClone(this.staged);
  }

  get #listed() {
    return this.firmware.listsStaged ? this.staged : this.live;
  }

  #varying() {
    return { signal: this.dice.int(35, 110), uptime: this.#uptime };
  }

  #listPorts(only) {
    const { portReply, portCount, listing } = this.firmware;
    const valuesOf = (port) => {
      const live = this.live.ports[port];
      const hasReceiver = RECEIVER_PORTS.includes(port);
      return {
        port,
        ...this.#listed.ports[port],
        liveChannel: live?.channel,
        liveLinkId: live?.linkId,
        status: Number(hasReceiver) + Number(!!live),
        ...(hasReceiver && { band: 2400, ...this.#varying() }),
      };
    };
    const ports = Array.from({ length: portCount }, (_, index) => index + 1);
    const rows = ports.filter((port) => port === (only ?? port)).map((port) => print(portReply, valuesOf(port)));
    if (listing !== 'one line') return rows;
    return [portReply.head + rows.map((row) => row.slice(portReply.head.length)).join(portReply.separator)];
  }
}
