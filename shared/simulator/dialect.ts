import { clamp, parseDecimal } from '../common/numbers';
import type { NumberedDisc } from '../protocol/disc';
import {
  command,
  CommandFault,
  isQuery,
  parseCommand,
  stationCommand,
  type Command,
  type ParsedCommand,
} from '../protocol/commands';
import type { Machine } from './machine';
import type { Quirks } from './options';

const PHASE_STEP_PERCENT = 17;
const FIELDS_OF_A_DISC = 8;
/** The starts of commands that old firmware lacks, and what it takes each for. MC, MA and MI spell no command. */
const OLD_READINGS = Object.entries({
  MSchAlg: 'MS',
  MLog: 'ML0',
  MEth: 'ME',
  MGS: 'MG',
  MConfig: 'MC',
  MAux: 'MA',
  MInfo: 'MI',
});

/** What this firmware takes a line for. */
export function understand(text: string, quirks: Quirks): ParsedCommand {
  if (quirks.product === 'fastrak' && text.startsWith('M'))
    return { ok: false, fault: CommandFault.invalid, message: 'A Fastrak has no M commands' };
  const oldReading = quirks.matchesTwoLetters ? OLD_READINGS.find(([start]) => text.startsWith(start)) : undefined;
  const parsed = parseCommand(oldReading?.[1] ?? text);
  const isTooWide = !parsed.ok && parsed.fault === CommandFault.outOfRange && text.startsWith('MCF');
  return (isTooWide && quirks.takesAnyCoordinate ? uncheckedDisc(text) : undefined) ?? parsed;
}

function uncheckedDisc(text: string): ParsedCommand | undefined {
  const fields = text.slice('MCF'.length).split(',');
  const values = fields.map((field) => parseDecimal(field.trim()) ?? NaN);
  const isSoundOtherwise = parseCommand(`MCF${fields[0]},0,0,0,${fields.slice(4).join(',')}`).ok;
  const isDisc = isSoundOtherwise && values.length === FIELDS_OF_A_DISC && values.every(Number.isFinite);
  return isDisc ? { ok: true, command: command('MCF', ...values) } : undefined;
}

/** What this firmware does when it is sent a setting: the same, another value, more, or nothing. */
export function effectsOf(sent: Command, { quirks, memory }: Machine): Command[] {
  if (isQuery(sent)) return [];
  const { name, station = 1 } = sent;
  const [value] = sent.args;
  if ((name === 'MH' || name === 'Mh') && quirks.fixedCompass) return [];
  if (name === 'MCF' && Number(value) > quirks.maxDiscNumber) return [];
  if (name === 'Mp') return [stationCommand('Mp', station, Math.min(Number(value), quirks.maxPredictionMs))];
  if (name === 'MF' && value === 1 && quirks.couplesSensitivity) return [sent, stationCommand('MQ', station, 4)];
  if (name === 'MEthMode' && value === 2 && quirks.leasedAddress)
    return [sent, command('MEthIp', quirks.leasedAddress)];
  if (name !== 'MGP') return [sent];

  const { genlock, genlockPhasePercent } = memory.system;
  if (typeof value === 'string' && genlock.state === 'off') return [];
  const wanted =
    typeof value === 'number' ? value : genlockPhasePercent + (value === '+' ? 1 : -1) * PHASE_STEP_PERCENT;
  const step = quirks.genlockPhaseStepPercent;
  return [command('MGP', clamp(Math.round(wanted / step) * step, 0, 100))];
}

/** The constellation that MCe makes of a session's discs. */
export function appliedDiscs(discs: readonly NumberedDisc[], quirks: Quirks): readonly NumberedDisc[] {
  return quirks.compactsDiscNumbers ? discs.map((disc, index) => ({ ...disc, number: index + 1 })) : discs;
}
