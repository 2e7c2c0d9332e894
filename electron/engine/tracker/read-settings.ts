import { SextantError } from '#shared/common/errors';
import { range } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { diffDiscs, differingFields, diffSettings, isSame } from '#shared/config/diff';
import { stationFields, SYSTEM_FIELDS, type Field } from '#shared/config/fields';
import { fieldCommands } from '#shared/config/script-writer';
import { NO_SETTINGS, stationNumbers, type Settings } from '#shared/config/settings';
import { command } from '#shared/protocol/commands';
import type { NumberedDisc } from '#shared/protocol/disc';
import { repliesOfKind, type ReplyValue } from '#shared/protocol/replies';
import { PHYSICAL_STATIONS } from '#shared/protocol/station';
import type { Operation } from '../runtime/operation-control';
import type { Constellations } from '../storage/constellations';
import { ask } from './ask';
import type { Channel } from './channel';
import { contradictedBy, glimpseOutput, type Glimpse } from './glimpse';
import { discardEdits, endsAs, readConstellation, type ConstellationReading } from './read-constellation';
import { LIST_STATIONS, readAgainst, withFields } from './read-fields';

export interface ReadOptions {
  /** What the tracker is thought to hold. An answer that agrees need not come twice. Its stations are all read. */
  expected: Settings;
  /** Takes the expected discs as read if their end checks out. Not for a reading that is stored or written back. */
  spotChecksDiscs?: boolean;
  /** Sends MCx first. */
  discardsEdits?: boolean;
  /** Part of a write, which by itself mends whatever differs. */
  isReadBack?: boolean;
}

export interface Reading {
  settings: Settings;
  status: ReplyValue<'status'>;
}

/** The tracker had discs when the reading began, and none when it ended. */
export class ConstellationLost extends SextantError {
  constructor(discCount: number, keptPath: string | undefined) {
    super(
      'tracker-changed',
      `The tracker lost its ${countOf(discCount, 'disc')} while Sextant was reading it. Noise on the line can turn a ` +
        'query into the factory reset, and a restart loses what was never saved.',
      `Check the cable, then send and save ${keptPath ?? 'its last backup'}. Check its other settings too.`,
    );
  }
}

const MAX_PASSES = 6;
const MAX_CLOSING_CHECKS = 3;
/** What a damaged query can set: MU without its M is U, MP with one bit flipped is MT. */
export const OUTPUT_FIELDS = SYSTEM_FIELDS.filter(({ id }) => /\.(format|units|timeUnits|outputMode)$/.test(id));

/** With one bit flipped, MQ1 sets the ultrasonic timeout and V1 resets an alignment. So those are read first. */
function isExposed({ spec }: Field): boolean {
  return spec.read?.query === 'MU' || spec.read?.query === 'A';
}

/**
 * Every readable setting: of stations 1 to 8, those that are on, and those expected. A tracker that restarts or takes a
 * damaged query for a command no longer holds what it said earlier in the reading, so that reading is made again.
 */
export async function readSettings(
  channel: Channel,
  constellations: Constellations,
  options: ReadOptions,
  operation: Operation,
): Promise<Reading> {
  const reader = new Reader(channel, constellations, options, operation);
  let previous: Settings | undefined;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { faultCount } = channel;
    const reading = await reader.readThrough(previous);
    // A poor line may never get through without a fault. Two readings alike must then do.
    if (reading && (channel.faultCount === faultCount || isAlike(previous, reading.settings))) return reading;
    previous = reading?.settings;
  }
  throw new SextantError(
    'garbled',
    "The tracker's settings kept changing while they were being read.",
    'Check its power and the cable, and that no other program is setting it up.',
  );
}

function isAlike(a: Settings | undefined, b: Settings): boolean {
  return a !== undefined && !a.discs === !b.discs && isSame(diffSettings(a, b)) && isSame(diffSettings(b, a));
}

class Reader {
  /** The last discs that this reading has heard, and where they are stored. */
  #kept: { count: number; path: string | undefined } | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly constellations: Constellations,
    private readonly options: ReadOptions,
    private readonly operation: Operation,
  ) {}

  /** Undefined if the tracker changed meanwhile. */
  async readThrough(previous: Settings | undefined): Promise<Reading | undefined> {
    const { channel, options, operation } = this;
    const glimpse = options.isReadBack ? undefined : await glimpseOutput(channel, operation);
    const { faultCount, timeoutCount } = channel;
    if (options.discardsEdits) await discardEdits(channel);
    // S, G and V are each one bit from the factory reset, so the discs are on disk before any of them is sent.
    const constellation = await this.#readAndKeepDiscs();
    const status = await this.#identify();

    const expected = previous ?? options.expected;
    const fields = [...SYSTEM_FIELDS, ...(await this.#stations()).flatMap(stationFields)];
    const exposed = fields.filter(isExposed);
    const others = fields.filter((field) => !OUTPUT_FIELDS.includes(field) && !isExposed(field));
    let settings = NO_SETTINGS;
    for (const stage of [OUTPUT_FIELDS, exposed, others])
      settings = withFields(settings, await readAgainst(channel, stage, expected, operation), stage);
    settings = { ...inScriptOrder(settings, fields), ...constellation };

    const atRisk = channel.faultCount === faultCount ? OUTPUT_FIELDS : [...OUTPUT_FIELDS, ...exposed];
    const closing = await this.#closingCheck(settings, atRisk);
    if (!closing) return undefined;
    const changed = atRisk.filter((field) => differingFields(closing, settings).some(({ id }) => id === field.id));

    // A query that went unanswered may have arrived as a command. After a timeout it may as well have been a restart.
    const hasMetSilence = !!options.discardsEdits || channel.pace.ignoredQueries.size > 0 || !settings.discs?.length;
    const isSuspect = hasMetSilence || channel.faultCount > faultCount;
    if (glimpse && isSuspect && channel.timeoutCount === timeoutCount) {
      if (await this.#undoDamage(glimpse, settings, changed)) return undefined;
    }
    return changed.length === 0 ? { settings, status } : undefined;
  }

  async #readAndKeepDiscs(): Promise<ConstellationReading> {
    const { channel, constellations, options, operation } = this;
    const { discs: expected } = options.expected;
    const isExpected = async (discs: readonly NumberedDisc[]): Promise<boolean> =>
      (expected !== undefined && diffDiscs(discs, expected).length === 0) || constellations.has(discs);
    const isUnchanged = options.spotChecksDiscs && expected && (await endsAs(channel, expected, operation));
    const reading = isUnchanged ? { discs: expected } : await readConstellation(channel, isExpected, operation);

    const heard = reading.discs ?? reading.unprovedDiscs ?? [];
    if (heard.length > 0) {
      const path = await constellations.keep(heard, reading.discs ? 'proved' : 'unproved');
      this.#kept = { count: heard.length, path };
    } else if (this.#kept) throw new ConstellationLost(this.#kept.count, this.#kept.path);
    return reading;
  }

  /** The model names the backup folder and the firmware decides what may be asked, so neither is taken from noise. */
  async #identify(): Promise<ReplyValue<'status'>> {
    const answers = await ask(this.channel, [command('S')], 'confirmed', this.operation);
    const [status] = repliesOfKind(answers.get('S') ?? [], 'status');
    if (!status) {
      throw new SextantError(
        'garbled',
        'Something answers, but sends no readable status record.',
        'Check that it is an IS-900, and reseat the cable.',
      );
    }
    this.channel.firmware = status.value.firmware;
    return status.value;
  }

  async #stations(): Promise<number[]> {
    const answers = await ask(this.channel, [LIST_STATIONS], 'confirmed', this.operation);
    const [states] = repliesOfKind(answers.get('l*') ?? [], 'station-states');
    const enabled = states?.value.flatMap((isOn, index) => (isOn ? [index + 1] : [])) ?? [];
    return [...new Set([...range(1, PHYSICAL_STATIONS), ...enabled, ...stationNumbers(this.options.expected)])];
  }

  /** These fields as they are now, or undefined if the discs are no longer there. Its own queries can be damaged too. */
  async #closingCheck(settings: Settings, fields: readonly Field[]): Promise<Settings | undefined> {
    const { channel, operation } = this;
    let closing = NO_SETTINGS;
    for (let check = 0; check < MAX_CLOSING_CHECKS; check++) {
      const { faultCount } = channel;
      closing = await readAgainst(channel, fields, settings, operation);
      if (settings.discs && !(await endsAs(channel, settings.discs, operation))) return undefined;
      if (channel.faultCount === faultCount) break;
    }
    return closing;
  }

  /** Looking changes nothing, so what a damaged query has set is put back. Returns whether there was any. */
  async #undoDamage(glimpse: Glimpse, opening: Settings, changed: readonly Field[]): Promise<boolean> {
    const { channel } = this;
    const glimpsed = contradictedBy(glimpse, opening);
    const damaged = [...new Set([...changed, ...OUTPUT_FIELDS.filter((field) => field.get(glimpsed) !== undefined)])];
    if (damaged.length === 0) return false;
    if (channel.isObserveOnly) {
      throw new SextantError(
        'garbled',
        `These changed while the tracker was read, perhaps by a damaged query: ${damaged.map(({ label }) => label).join(', ')}.`,
        'Check the cable and those settings. An observe-only connection cannot put them back.',
      );
    }
    for (const undo of fieldCommands(withFields(opening, glimpsed, damaged), damaged))
      await channel.tryExchange([undo]);
    return true;
  }
}

/** The order of keys shows in JSON, and should not depend on the order of asking. */
function inScriptOrder(settings: Settings, fields: readonly Field[]): Settings {
  return withFields(NO_SETTINGS, settings, fields);
}
