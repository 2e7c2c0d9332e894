// What a VRPN server says about its devices.
import type { Quaternion } from '../common/rotation';
import type { Vec3 } from '../common/vector';
import { NAMES_A_TYPE, naming, type Message } from './wire';

/** A message that is not yet from any device. */
export type Report = Omit<Message, 'sender'>;

/** The names are VRPN's. The numbers are ours to choose. */
const TYPES = {
  pose: { id: 0, name: 'vrpn_Tracker Pos_Quat' },
  buttonChange: { id: 1, name: 'vrpn_Button Change' },
  buttonStates: { id: 2, name: 'vrpn_Button States' },
  channels: { id: 3, name: 'vrpn_Analog Channel' },
  pong: { id: 4, name: 'vrpn_Base pong_message' },
} as const;

export const TYPE_NAMINGS = Object.values(TYPES).map(({ id, name }) => naming(NAMES_A_TYPE, id, name));
export const PONG: Report = { type: TYPES.pong.id, body: new Uint8Array(0) };

export function poseReport(sensor: number, position: Vec3, [w, x, y, z]: Quaternion): Report {
  // The second integer only fills a gap.
  return { type: TYPES.pose.id, body: pack([sensor, sensor], [...position, x, y, z, w]) };
}

export function buttonChangeReport(button: number, isPressed: boolean): Report {
  return { type: TYPES.buttonChange.id, body: pack([button, Number(isPressed)], []) };
}

export function buttonStatesReport(pressed: readonly boolean[]): Report {
  return { type: TYPES.buttonStates.id, body: pack([pressed.length, ...pressed.map(Number)], []) };
}

export function channelsReport(channels: readonly number[]): Report {
  return { type: TYPES.channels.id, body: pack([], [channels.length, ...channels]) };
}

export function fromDevice(sender: number, reports: readonly Report[]): Message[] {
  return reports.map(({ type, body }) => ({ type, sender, body }));
}

function pack(integers: readonly number[], doubles: readonly number[]): Uint8Array {
  const doublesStart = 4 * integers.length;
  const view = new DataView(new ArrayBuffer(doublesStart + 8 * doubles.length));
  for (const [index, value] of integers.entries()) view.setInt32(4 * index, value);
  for (const [index, value] of doubles.entries()) view.setFloat64(doublesStart + 8 * index, value);
  return new Uint8Array(view.buffer);
}
