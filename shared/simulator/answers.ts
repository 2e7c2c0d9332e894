import { fixed, range } from '../common/numbers';
import { ORIGIN } from '../common/vector';
import type { NumberedDisc } from '../protocol/disc';
import { CommandFault, type Command } from '../protocol/commands';
import { encodeStation, MAX_STATION } from '../protocol/station';
import type { SystemError } from './logs';
import type { Machine } from './machine';
import type { Quirks } from './options';
import { selfTestReport } from './self-test';

// These are written from the guide, apart from the readers in protocol/replies.ts, so that the two check each other.

const NTSC_SLOWDOWN = 1.001;

const column = (value: number, width: number): string => String(value).padStart(width);
const floats = (values: readonly number[], width: number, decimals: number): string =>
  values.map((value) => fixed(value, decimals).padStart(width)).join('');
const centimetres = (metres: readonly number[]): number[] => metres.map((value) => value * 100);
const hexDigit = (...bits: boolean[]): string =>
  bits
    .reduce((sum, bit, index) => sum + (bit ? 1 << index : 0), 0)
    .toString(16)
    .toUpperCase();

export function commandErrorLine(text: string, code: number): string {
  return `2 E*ERROR*${text.replace(/[^ -~\v]/g, '?')}*ERROR* EC${column(-code, 3)}*PS1  *FL1 *ST0`;
}

export function systemErrorLine({ code, message }: SystemError): string {
  return `31E*ERROR* EC ${code} ${message}`;
}

/** The records that answer a query, without their line ends. */
export function answer(query: Command, tracker: Machine): string[] {
  switch (query.name) {
    case 'l':
      return [stationStates(query.station ?? 1, tracker)];
    case 'MCF':
      return discLines(query, tracker);
    case 'ME':
      return tracker.errors.entries.map(systemErrorLine);
    case 'MLogSend':
      return tracker.commandLog.entries.map(({ timeMs, command }) => `31LF${timeMs}:${command}`);
    case 'MSystemTest1':
    case 'MSystemTest2':
    case 'MSystemTest3':
      return [`51T${selfTestReport(Number(query.name.slice(-1)), tracker)}`];
    default: {
      const line =
        typeof query.station === 'number' ? stationAnswer(query, query.station, tracker) : systemAnswer(query, tracker);
      return line ? [line] : [];
    }
  }
}

function systemAnswer({ name }: Command, tracker: Machine): string | undefined {
  const { system } = tracker.memory;
  const { genlock } = system;
  switch (name) {
    case 'S': {
      const flags = hexDigit(
        system.format === 'binary',
        system.units === 'centimetres',
        false,
        system.outputMode === 'continuous',
      );
      const identity = ` ${tracker.identity}`.padEnd(tracker.quirks.shortStatus ? 31 : 32);
      return `21S00${flags}  0      ${tracker.quirks.firmware.padStart(6)}${identity}`;
    }
    case 'MS': {
      const product = tracker.quirks.product === 'is-900' ? 'G' : '0';
      const isFastrakBoresight = system.boresightMode === 'fastrak';
      const flags = hexDigit(false, isFastrakBoresight, system.timeUnits === 'microseconds', system.leds);
      return `31S${product}0${flags}`;
    }
    case 'MP':
      return trackingStatus(tracker);
    case 'MG': {
      const cycles = genlock.state === 'off' ? 1 : Math.max(1, Math.floor(tracker.pace.updateRateHz / genlock.rateHz));
      const isMeasured = tracker.quirks.measuresGenlockRate && genlock.state !== 'off';
      const rateHz = isMeasured ? genlock.rateHz / NTSC_SLOWDOWN : genlock.rateHz;
      return `31G${{ off: 0, external: 2, internal: 3 }[genlock.state]}${floats([rateHz], 7, 2)}${column(cycles, 3)}`;
    }
    case 'MGP':
      return `31GP${column(system.genlockPhasePercent, 7)}`;
    case 'MGS':
      return `31GS${system.genlockSource === 'ttl' ? 1 : 2}`;
    case 'MConfigLockMode':
      return `31CLM${system.lockMode}`;
    case 'MSchAlg':
      return `31SchAlg${system.scheduler === 'distance' ? 1 : 2}`;
    case 'MU':
      return `31U${column(system.ultrasonicTimeoutMs, 2)}`;
    case 'Mg':
      return `31g${system.ultrasonicSensitivity}`;
    case 'MEthIp':
      return `31EI${system.ipAddress}`;
    case 'MEthUdp':
      return `31EU${Number(system.udpBroadcast)}`;
    case 'MEthUdpPort':
      return `31EUP${system.udpPort}`;
    case 'MLogState':
      return `31LS${Number(system.commandLog)}`;
    default:
      return undefined;
  }
}

function stationAnswer({ name }: Command, number: number, { memory, quirks, room }: Machine): string | undefined {
  const station = memory.station(number);
  const { alignment, envelopeM } = station;
  const st = encodeStation(number);
  switch (name) {
    case 'O':
      return `2${st}O${station.outputList.map((item) => column(item, 2)).join('')}`;
    case 'A':
      return `2${st}A${floats(centimetres([...alignment.origin, ...alignment.onX, ...alignment.onY]), 7, 2)}`;
    case 'G':
      return `2${st}G${floats(station.boresightReferenceDeg, 7, 2)}`;
    case 'H':
      return `2${st}H${floats(station.hemisphere, 7, 2)}`;
    case 'N':
      return `2${st}N${floats(centimetres(station.tipOffsetM), quirks.floatWidth, 3)}`;
    case 'V':
      return `2${st}V${floats([...envelopeM.max, ...envelopeM.min], quirks.floatWidth, 2)}`;
    case 'Ms':
      return `3${st}s0${station.enhancement}${hexDigit(false, station.compass === 2, station.compass === 1)}`;
    case 'Mp':
      return `3${st}p${column(station.predictionMs, 2)}`;
    case 'MQ':
      return `3${st}Q${station.sensitivity}`;
    case 'MCI':
      return `3${st}I${number <= room.site.stationCount ? number : -1}`;
    case 'MAuxInfo':
      return `3${st}AC0,0`;
    default:
      return undefined;
  }
}

function stationStates(asked: number | '*', { memory }: Machine): string {
  const stations = asked === '*' ? range(1, MAX_STATION) : [asked, 2, 3, 4];
  return `2${encodeStation(asked === '*' ? 1 : asked)}l${stations.map((station) => Number(memory.station(station).enabled)).join('')}`;
}

function discLines({ args: [asked] }: Command, { memory, quirks }: Machine): string[] {
  const discs = quirks.listsOpenSession ? memory.sessionDiscs : memory.discs;
  if (asked === undefined) return discs.slice(0, quirks.listLimit).map((disc) => discLine(disc, quirks));
  if (quirks.singleDiscQuery === 'ignored') return [];
  if (quirks.singleDiscQuery === 'rejected') return [commandErrorLine(`MCF${asked}`, CommandFault.missingField)];
  const unconfigured: NumberedDisc = { number: Number(asked), id: -1, position: ORIGIN, normal: ORIGIN };
  return [discLine(discs.find((disc) => disc.number === asked) ?? unconfigured, quirks)];
}

function discLine({ number, position, normal, id }: NumberedDisc, quirks: Quirks): string {
  const numberColumn = column(quirks.overrunDiscNumber ? 134_500_000 + number * 48 : number, 7);
  const isGarbled = number === quirks.garbledDiscNumber && id !== -1;
  const normalColumns = isGarbled ? '-1.#IND'.repeat(3) : floats(normal, 7, 2);
  return `31F${numberColumn}${floats(position, 10, 4)}${normalColumns}${column(id, 7)}`;
}

function trackingStatus(tracker: Machine): string {
  const stations = range(1, 12).map((station) => {
    if (!tracker.memory.station(station).enabled) return 'X00';
    const { state, ranging } = tracker.read(station);
    return `${state}${ranging.ranges.toString(16)}${ranging.rejects.toString(16)}`;
  });
  const sync = tracker.isMissingSync ? 'X' : 'G';
  const genlock = tracker.memory.system.genlock.state === 'off' ? ' ' : sync;
  return `31P${stations.join('')}${column(Math.round(tracker.outputRateHz), 4)}  ${genlock}`;
}
