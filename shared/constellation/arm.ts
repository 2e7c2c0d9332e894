import { METRES_PER_INCH, range } from '../common/numbers';
import { matrixFromAxisAngle, multiply, rotate } from '../common/rotation';
import { add, ORIGIN, scale, unitAlong, type Vec3 } from '../common/vector';

// The MicroScribe 3D and 3DX, from the facts in Immersion's SDK.

export interface ArmLink {
  alphaDeg: number;
  aInches: number;
  dInches: number;
}

export interface ArmCalibration {
  links: ArmLink[];
  /** An extra turn about Y in the third link. */
  betaDeg: number;
  encoderMaxima: number[];
}

export const BALL_TIP_INCHES = 0.242;
const JOINTS = range(0, 5);
const [X, Y, Z] = [unitAlong(0), unitAlong(1), unitAlong(2)];

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const toDegrees = (steps: number): number => (steps * 180) / 32768;

/** From the replies to 0xC0 (36 bytes), 0xC6 (24 bytes) and, where there is one, 0xD3. */
export function readCalibration(parameters: Uint8Array, maxima: Uint8Array, extended?: Uint8Array): ArmCalibration {
  const value = (index: number): number => viewOf(parameters).getInt16(2 * index);
  return {
    links: JOINTS.map((joint) => ({
      alphaDeg: toDegrees(value(joint)),
      aInches: value(6 + joint) / 1000,
      dInches: value(12 + joint) / 1000,
    })),
    betaDeg: extended && extended.length >= 2 ? toDegrees(viewOf(extended).getInt16(0)) : 0,
    encoderMaxima: JOINTS.map((joint) => viewOf(maxima).getUint16(12 + 2 * joint)),
  };
}

/** The 13 bytes after the header of a reply to 0x03. */
export function readJoints(bytes: Uint8Array): { pedals: number; counts: number[] } {
  return {
    pedals: (bytes[0] ?? 0) & 3,
    counts: JOINTS.map((joint) => (bytes[1 + 2 * joint] ?? 0) * 128 + (bytes[2 + 2 * joint] ?? 0)),
  };
}

/** The stylus tip in metres from the arm's base, in the tracker's axes. The arm's own Z points up. */
export function stylusTip(
  { links, betaDeg, encoderMaxima }: ArmCalibration,
  counts: readonly number[],
  extraTipInches = 0,
): Vec3 {
  let attitude = matrixFromAxisAngle(Z, 0);
  let inches = ORIGIN;
  const turn = (axis: Vec3, angleDeg: number): void => {
    attitude = multiply(attitude, matrixFromAxisAngle(axis, angleDeg));
  };
  const slide = (axis: Vec3, distance: number): void => {
    inches = add(inches, rotate(attitude, scale(axis, distance)));
  };
  links.forEach(({ alphaDeg, aInches, dInches }, joint) => {
    const maximum = encoderMaxima[joint] ?? 0;
    turn(X, alphaDeg);
    slide(X, aInches);
    if (joint === 2) turn(Y, betaDeg);
    turn(Z, (360 * ((counts[joint] ?? 0) & maximum)) / (maximum + 1));
    slide(Z, dInches + (joint === 5 ? extraTipInches : 0));
  });
  return scale([inches[0], -inches[1], -inches[2]], METRES_PER_INCH);
}
