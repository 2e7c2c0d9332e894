// How stations appear as VRPN's sensors, buttons and channels. Applications are configured with these numbers.
import { quaternionFromEuler } from '../common/rotation';
import type { Vec3 } from '../common/vector';
import { orientationOf, type DataRecord } from '../protocol/data-record';
import { PHYSICAL_STATIONS } from '../protocol/station';
import { buttonChangeReport, channelsReport, poseReport, type Report } from './reports';

const BUTTONS_PER_STATION = 8;
const CHANNELS_PER_STATION = 2;
const JOYSTICK_CENTRE = 127;
const JOYSTICK_TRAVEL = 128;

/** The buttons and joysticks of all stations. A change makes a new one, so identity tells whether there was any. */
export interface Controls {
  readonly pressed: readonly boolean[];
  readonly channels: readonly number[];
}

export const AT_REST: Controls = {
  pressed: new Array<boolean>(PHYSICAL_STATIONS * BUTTONS_PER_STATION).fill(false),
  channels: new Array<number>(PHYSICAL_STATIONS * CHANNELS_PER_STATION).fill(0),
};

export function restingRecord(station: number): DataRecord {
  return { station, buttons: 0, joystick: [JOYSTICK_CENTRE, JOYSTICK_CENTRE] };
}

export function hasSensor({ station }: DataRecord): boolean {
  return station >= 1 && station <= PHYSICAL_STATIONS;
}

/** Undefined for a lost station. */
export function poseOf(record: DataRecord, frame: 'tracker' | 'y-up'): Report | undefined {
  const euler = orientationOf(record);
  if (record.quality === 0 || (!record.position && !euler)) return undefined;
  const sensor = record.station - 1;
  const position = record.position ?? [0, 0, 0];
  const [w, ...axis] = quaternionFromEuler(euler ?? [0, 0, 0]);
  if (frame === 'tracker') return poseReport(sensor, position, [w, ...axis]);
  // The room's axes and the station's own are renamed alike, so the turn keeps its angle and only its axis is renamed.
  return poseReport(sensor, toYUp(position), [w, ...toYUp(axis)]);
}

function toYUp([forward, right, down]: Vec3): Vec3 {
  return [right, -down, -forward];
}

/** What the record does not carry stays as it was. */
export function controlsAfter(controls: Controls, { station, buttons, joystick }: DataRecord): Controls {
  const sensor = station - 1;
  const bits = buttons === undefined ? [] : bitsOf(buttons);
  const axes = joystick?.map((raw) => (raw - JOYSTICK_CENTRE) / JOYSTICK_TRAVEL) ?? [];
  const pressed = overwritten(controls.pressed, sensor * BUTTONS_PER_STATION, bits);
  const channels = overwritten(controls.channels, sensor * CHANNELS_PER_STATION, axes);
  return pressed === controls.pressed && channels === controls.channels ? controls : { pressed, channels };
}

/** What brings a client that knows `before` up to `after`. */
export function changesBetween(before: Controls, after: Controls): Report[] {
  if (before === after) return [];
  const reports = after.pressed.flatMap((isPressed, button) =>
    isPressed === before.pressed[button] ? [] : [buttonChangeReport(button, isPressed)],
  );
  if (!holdsAt(before.channels, 0, after.channels)) reports.push(channelsReport(after.channels));
  return reports;
}

function bitsOf(buttons: number): boolean[] {
  return Array.from({ length: BUTTONS_PER_STATION }, (_, bit) => (buttons & (1 << bit)) !== 0);
}

function holdsAt<Value>(all: readonly Value[], start: number, part: readonly Value[]): boolean {
  return part.every((value, index) => value === all[start + index]);
}

/** The same list when it already holds `part` there. */
function overwritten<Value>(all: readonly Value[], start: number, part: readonly Value[]): readonly Value[] {
  return holdsAt(all, start, part) ? all : [...all.slice(0, start), ...part, ...all.slice(start + part.length)];
}
