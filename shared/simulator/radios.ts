import { range } from '../common/numbers';
import { BANDS, type Band } from '../wireless/bands';
import { isSharing, PORT_COUNT, stationsOfPort, withPort, type PortPlan, type RadioPlan } from '../wireless/plan';
import { ABILITY_NAMES, type Ability, type Profile, type ReplyName } from '../wireless/profile';
import { fillRows } from '../wireless/reply-rows';
import { fillTemplate, matchTemplate, type Values } from '../wireless/template';

/** A receiver, and the device that it was paired with at the factory. */
export interface RadioPair {
  port: number;
  band: Band;
  channel: number;
  linkId: number;
}

export interface RadioSettings extends RadioPlan {
  volume: number;
}

export type RadioAnswer = { lines: string[]; isSlow: boolean } | 'refused';

const SHARED_RATE_HZ = 110;
const MAX_LOG_LINES = 200;
const QUERIES: readonly Ability[] = ['readPorts', 'readMode', 'readVolume', 'readSystemLog', 'enumerate', 'search'];

/** The receivers, their devices, the ultrasonic volume and the system log. They answer to whichever profile is given. */
export class Radios {
  readonly factory: RadioSettings;
  saved: RadioSettings;
  current: RadioSettings;
  /** What the receivers are doing, which follows `current` at an apply. */
  #active: RadioPlan;
  readonly #devices: { linkId: number; band: Band; channel: number }[];
  #systemLog: string[] = [];

  constructor(
    pairs: readonly RadioPair[],
    private readonly vocabulary: Profile,
  ) {
    this.factory = {
      mode: 'normal',
      volume: 2,
      ports: pairs.map(({ port, band, channel, linkId }) => ({ port, band, channel, linkIds: [linkId] })),
    };
    this.saved = this.factory;
    this.current = this.factory;
    this.#active = this.factory;
    this.#devices = pairs.map(({ linkId, band, channel }) => ({ linkId, band, channel }));
    this.restart();
  }

  get maxRateHz(): number {
    return isSharing(this.#active.ports) ? SHARED_RATE_HZ : Infinity;
  }

  /** Whether a device answers as this station, given that ports 1 to `portsInUse` have something plugged in. */
  isLinked(station: number, portsInUse: number): boolean {
    return range(1, portsInUse).some((number) => {
      const slot = stationsOfPort(number, this.#active.ports).indexOf(station);
      const receiver = this.#active.ports.find(({ port }) => port === number);
      return slot >= 0 && (!receiver || !!this.#linkedIds(receiver)[slot]);
    });
  }

  restart(): void {
    this.current = this.saved;
    this.#log('System started');
    this.#activate();
  }

  /** Undefined if the line is not in the vocabulary. */
  handle(line: string, isLocked: boolean): RadioAnswer | undefined {
    for (const ability of ABILITY_NAMES) {
      const match = this.vocabulary.commands[ability]?.map((template) => matchTemplate(template, line)).find(Boolean);
      if (!match) continue;
      if (!QUERIES.includes(ability) && (isLocked || !this.#change(ability, match.values))) return 'refused';
      if (ability === 'apply' || ability === 'search' || !this.vocabulary.commands.apply) this.#activate();
      return { lines: this.#answer(ability, line), isSlow: ['apply', 'search', 'enumerate'].includes(ability) };
    }
    return undefined;
  }

  #change(ability: Ability, { port, channel, linkId, linkId2, volume }: Values): boolean {
    if (ability === 'normalMode' || ability === 'anonymousMode')
      this.current = { ...this.current, mode: ability === 'normalMode' ? 'normal' : 'anonymous' };
    if (volume !== undefined) this.current = { ...this.current, volume: Math.min(3, volume) };
    if (port === undefined) return true;
    const receiver = this.current.ports.find((each) => each.port === port);
    if (
      !receiver ||
      (channel !== undefined && !BANDS[receiver.band].channels.includes(channel)) ||
      (linkId2 && receiver.band !== 900)
    )
      return false;
    const linkIds = linkId === undefined ? receiver.linkIds : [linkId, linkId2 ?? 0].filter(Boolean);
    const changed =
      ability === 'clearPort'
        ? { port, band: receiver.band, linkIds: [] }
        : { ...receiver, channel: channel ?? receiver.channel, linkIds };
    this.current = { ...this.current, ...withPort(this.current, changed) };
    return true;
  }

  /** In normal mode a receiver finds its devices on any channel and brings them to its own. */
  #activate(): void {
    if (this.#active !== this.current) this.#log('Radios configured');
    this.#active = this.current;
    for (const { band, channel, linkIds } of this.current.mode === 'normal' ? this.current.ports : []) {
      for (const device of this.#devices)
        if (channel !== undefined && device.band === band && linkIds.includes(device.linkId)) device.channel = channel;
    }
  }

  /** By slot, with 0 where nothing is linked. */
  #linkedIds({ band, channel, linkIds }: PortPlan): number[] {
    const heard = this.#devices
      .filter((device) => device.band === band && device.channel === channel)
      .map(({ linkId }) => linkId);
    return this.#active.mode === 'anonymous' ? [heard[0] ?? 0] : linkIds.map((id) => (heard.includes(id) ? id : 0));
  }

  #answer(ability: Ability, line: string): string[] {
    const reply = (name: ReplyName, values: Values, text?: string): string[] => {
      const pattern = this.vocabulary.replies[name];
      return pattern ? [fillTemplate(pattern, values, text)] : [];
    };
    if (ability === 'readPorts') return this.#listPorts(line);
    if (ability === 'readMode') return reply('mode', { anonymous: Number(this.current.mode === 'anonymous') });
    if (ability === 'readVolume') return reply('volume', { volume: this.current.volume });
    if (ability === 'enumerate') return this.#devices.flatMap((device) => reply('device', device));
    return ability === 'readSystemLog' ? this.#systemLog.flatMap((text) => reply('logLine', {}, text)) : [];
  }

  /** Several queries are one for each port, in order. */
  #listPorts(query: string): string[] {
    const { commands, replies } = this.vocabulary;
    const queries = commands.readPorts ?? [];
    const ports = queries.length > 1 ? [queries.indexOf(query) + 1] : range(1, PORT_COUNT);
    const rows = ports.map((port) => this.#portValues(port));
    return replies.port ? fillRows(replies.port, rows) : [];
  }

  #portValues(port: number): Values {
    const [configured, active] = [this.current, this.#active].map(({ ports }) =>
      ports.find((each) => each.port === port),
    );
    const linked = active ? this.#linkedIds(active) : [];
    const [linkId = 0, linkId2 = 0] = configured?.linkIds ?? [];
    const [reportedLinkId = 0, reportedLinkId2 = 0] = linked;
    const isLinked = linked.length > 0 && linked.every(Boolean);
    const statusIfTuned = isLinked ? 1 : 2;
    const status = active?.channel === undefined ? 0 : statusIfTuned;
    return {
      port,
      band: configured?.band ?? 0,
      channel: configured?.channel ?? -1,
      linkId,
      linkId2,
      reportedChannel: active?.channel ?? -1,
      reportedLinkId,
      reportedLinkId2,
      status,
    };
  }

  #log(line: string): void {
    this.#systemLog = [...this.#systemLog, line].slice(-MAX_LOG_LINES);
  }
}
