import { allClose, METRES_PER_CENTIMETRE, round } from '../common/numbers';
import { axesFromPoints } from '../common/rotation';
import { ORIGIN, vec3At, type Box, type Vec3 } from '../common/vector';
import type { CommandName } from '../protocol/command-table';
import { command } from '../protocol/commands';
import { repliesOfKind } from '../protocol/replies';
import { oneOf, onOff, readBackTolerance, reading, wholeNumber, type SettingSpec } from './setting-spec';
import type { Alignment, StationSettings } from './settings';

/** How a setting made of several decimals appears on the wire. */
interface DecimalList<Value> {
  name: CommandName;
  reply: 'alignment' | 'boresight-reference' | 'hemisphere' | 'tip-offset' | 'envelope';
  decimals: number;
  unit: string;
  toWire: (value: Value) => readonly number[];
  fromWire: (values: readonly number[]) => Value;
}

function decimalList<Value>({
  name,
  reply,
  decimals,
  unit,
  toWire,
  fromWire,
}: DecimalList<Value>): Required<
  Pick<SettingSpec<Value>, 'read' | 'toCommand' | 'fromCommand' | 'equal' | 'describe'>
> {
  return {
    read: reading(name, reply, fromWire),
    toCommand: (value) => command(name, ...toWire(value)),
    fromCommand: (sent) => (sent.name === name ? fromWire(sent.args.map(Number)) : undefined),
    equal: (a, b) => allClose(toWire(a), toWire(b), readBackTolerance(decimals)),
    describe: (value) =>
      toWire(value)
        .map((part) => round(part, decimals))
        .join(', ') + unit,
  };
}

const toCentimetres = (metres: readonly number[]): number[] => metres.map((value) => value / METRES_PER_CENTIMETRE);
const toMetres = (centimetres: readonly number[], offset = 0): Vec3 =>
  vec3At(
    centimetres.map((value) => round(value * METRES_PER_CENTIMETRE, 6)),
    offset,
  );
const AS_IS = { toWire: (value: Vec3): Vec3 => value, fromWire: (values: readonly number[]): Vec3 => vec3At(values) };

const NO_ALIGNMENT: Alignment = { origin: ORIGIN, onX: [2, 0, 0], onY: [0, 2, 0] };

const alignmentPoints = decimalList<Alignment>({
  name: 'A',
  reply: 'alignment',
  decimals: 2,
  unit: ' cm',
  toWire: ({ origin, onX, onY }) => toCentimetres([...origin, ...onX, ...onY]),
  fromWire: (values) => ({ origin: toMetres(values, 0), onX: toMetres(values, 3), onY: toMetres(values, 6) }),
});

/** The tracker may answer with the axis points moved out to 2 m (guide p64), so frames are compared too. */
function sameAlignment(a: Alignment, b: Alignment): boolean {
  if (alignmentPoints.equal(a, b)) return true;
  const [axesA, axesB] = [a, b].map(({ origin, onX, onY }) => axesFromPoints(origin, onX, onY)?.flat());
  return allClose(a.origin, b.origin, readBackTolerance(4)) && !!axesA && !!axesB && allClose(axesA, axesB, 2e-4);
}

/** Guide p76 and p116. */
const MAX_PREDICTION_MS = 50;

const compassModes = oneOf<number>(
  [0, 'Off', command('MH', 0)],
  [1, 'Partial', command('MH', 1)],
  [2, 'Full', command('MH', 2)],
);

export const STATION_SETTINGS: { [Key in keyof StationSettings]: SettingSpec<StationSettings[Key]> } = {
  enabled: {
    label: 'State',
    help: 'A station that is on sends records even when nothing is plugged in.',
    factory: false,
    read: {
      query: 'l',
      fromReplies: (replies, station) => repliesOfKind(replies, 'station-states')[0]?.value[station - 1],
    },
    ...onOff(command('l', 1), command('l', 0)),
  },
  outputList: {
    label: 'Output list',
    help: "The items in each of this station's data records, in order.",
    factory: [2, 4, 1],
    read: reading('O', 'output-list', (items) => items),
    toCommand: (items) => command('O', ...items),
    fromCommand: ({ name, args }) => (name === 'O' ? args.map(Number) : undefined),
    equal: (a, b) => allClose(a, b, 0),
    describe: (items) => items.join(', '),
  },
  enhancement: {
    label: 'Enhancement',
    help: '0 is the most accurate, 1 reduces jitter, and 2 hides drift corrections from someone wearing a display.',
    factory: 2,
    read: reading('Ms', 'station-status', ({ enhancement }) => enhancement),
    ...oneOf<number>(
      [0, '0 Accurate', command('MF', 0)],
      [1, '1 Steady', command('MF', 1)],
      [2, '2 Smooth', command('MF', 2)],
    ),
  },
  sensitivity: {
    label: 'Sensitivity',
    help: 'How slow a rotation registers at enhancement 2. Higher values can leave a little motion after a stop.',
    factory: 3,
    read: reading('MQ', 'sensitivity', (level) => level),
    ...wholeNumber('MQ'),
  },
  predictionMs: {
    label: 'Prediction',
    help: 'Predicts motion this far ahead, to make up for the time that rendering takes.',
    factory: 0,
    read: reading('Mp', 'prediction', (intervalMs) => intervalMs),
    ...wholeNumber('Mp', 'ms'),
    mayDiffer: (held, wanted) => held === MAX_PREDICTION_MS && wanted > held,
    caution: (wanted) =>
      wanted > MAX_PREDICTION_MS
        ? `An IS-900 predicts up to ${MAX_PREDICTION_MS} ms, and may keep that instead.`
        : undefined,
  },
  compass: {
    label: 'Compass',
    help: 'Corrects the heading of an InertiaCube. MicroTrax stations ignore it.',
    factory: 2,
    read: reading('Ms', 'station-status', ({ compass }) => compass),
    ...compassModes,
    fromCommand: (sent, previous) => (sent.name === 'Mh' ? 0 : compassModes.fromCommand(sent, previous)),
    // On all but InertiaCubes it is always 2 (guide p163).
    mayDiffer: (held) => held === 2,
  },
  tipOffsetM: {
    label: 'Tip offset',
    help: "Moves the tracked point along the station's own forward, right and down axes.",
    factory: ORIGIN,
    ...decimalList<Vec3>({
      name: 'N',
      reply: 'tip-offset',
      decimals: 3,
      unit: ' cm',
      toWire: toCentimetres,
      fromWire: toMetres,
    }),
  },
  boresightReferenceDeg: {
    label: 'Boresight reference',
    help: 'The yaw, pitch and roll that the next boresight takes as zero. With none set it takes the current angles.',
    factory: ORIGIN,
    ...decimalList({ name: 'G', reply: 'boresight-reference', decimals: 2, unit: '°', ...AS_IS }),
  },
  alignment: {
    label: 'Alignment frame',
    help: "Reports this station in a frame of its own instead of the constellation's.",
    factory: NO_ALIGNMENT,
    read: alignmentPoints.read,
    toCommand: (value) => (sameAlignment(value, NO_ALIGNMENT) ? command('R') : alignmentPoints.toCommand(value)),
    fromCommand: (sent, previous) => (sent.name === 'R' ? NO_ALIGNMENT : alignmentPoints.fromCommand(sent, previous)),
    equal: sameAlignment,
    describe: (value) => (sameAlignment(value, NO_ALIGNMENT) ? 'None' : alignmentPoints.describe(value)),
  },
  envelopeM: {
    label: 'Envelope',
    help: 'Position stops updating while the station is outside this box.',
    factory: { min: [-200, -200, -200], max: [200, 200, 200] },
    ...decimalList<Box>({
      name: 'V',
      reply: 'envelope',
      decimals: 2,
      unit: ' m',
      toWire: ({ min, max }) => [...max, ...min],
      fromWire: (values) => ({ max: vec3At(values, 0), min: vec3At(values, 3) }),
    }),
    describe({ min, max }) {
      const spans = max.map((high, axis) => (min[axis] === -high ? `±${high}` : `${String(min[axis])} to ${high}`));
      return `${(new Set(spans).size === 1 ? spans.slice(0, 1) : spans).join(', ')} m`;
    },
  },
  hemisphere: {
    label: 'Hemisphere',
    help: 'Stored for software written for magnetic trackers. It does not affect tracking.',
    factory: [1, 0, 0],
    ...decimalList({ name: 'H', reply: 'hemisphere', decimals: 2, unit: '', ...AS_IS }),
  },
};
