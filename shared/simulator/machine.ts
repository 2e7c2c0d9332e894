import type { Clock } from '../common/clock';
import { Emitter } from '../common/emitter';
import type { Settings } from '../config/settings';
import type { DataRecord } from '../protocol/data-record';
import { numberDiscs, type NumberedDisc } from '../protocol/disc';
import { CommandLog, ErrorList } from './logs';
import { Memory } from './memory';
import { NO_QUIRKS, USUAL_PACE, type Pace, type Quirks, type SimulatorOptions } from './options';
import { Radios } from './radios';
import { Room } from './room';
import type { StationReading } from './station';
import { SIMULATOR_PROFILE, SIMULATOR_TAG } from './vocabulary';

interface SimulatorEvents {
  /** Every command as it was received, valid or not. */
  command: string;
  /** One update of all the stations that are on, as streamed or broadcast. */
  cycle: DataRecord[];
  saved: Settings;
}

const OTHER_MODELS = { 'is-600': 'IS600', fastrak: 'Fastrak' };

/** What a simulated tracker holds and measures, apart from how it is spoken to. */
export class Machine {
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
  protected readonly clock: Clock;
  protected readonly builtMs: number;
  protected timeZeroMs: number;

  constructor({ clock, site, seed = 1, quirks, pace, vocabulary, slippedDiscNumber }: SimulatorOptions) {
    this.clock = clock;
    this.builtMs = clock.nowMs();
    this.timeZeroMs = this.builtMs;
    this.quirks = { ...NO_QUIRKS, ...quirks };
    this.pace = { ...USUAL_PACE, ...pace };
    const model = this.quirks.product === 'is-900' ? site.model : OTHER_MODELS[this.quirks.product];
    this.identity = vocabulary ? model : `${model} ${SIMULATOR_TAG}`;
    this.radios = new Radios(site.radios ?? [], vocabulary ?? SIMULATOR_PROFILE);
    this.room = new Room(site, this.radios, seed);
    const discs = numberDiscs(site.discs.slice(0, this.quirks.maxDiscNumber));
    this.memory = new Memory(
      site.stationCount,
      discs.map((disc) => (disc.number === slippedDiscNumber ? withoutDecimalPoint(disc) : disc)),
    );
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

  read(station: number, atMs = this.clock.nowMs()): StationReading {
    const reading = this.room.read(station, (atMs - this.builtMs) / 1000, this.memory.station(station));
    reading.record.timeS = Math.max(0, atMs - this.timeZeroMs) / 1000;
    return reading;
  }
}

function withoutDecimalPoint(disc: NumberedDisc): NumberedDisc {
  const [x, y, z] = disc.position;
  return { ...disc, position: [x, y, Math.round(z * 10_000)] };
}
