import type { Vec3 } from '../common/vector';

/** One ultrasonic emitter (a SoniDisc, "beacon" or "fixed PSE" in the guide). */
export interface Disc {
  /** Hardware ID, which follows from the port and the place in the chain: 5001, 5002, ... */
  id: number;
  /** Centre of the grille, in metres. */
  position: Vec3;
  normal: Vec3;
}

/** A disc in one of the tracker's numbered slots. */
export interface NumberedDisc extends Disc {
  number: number;
}

/** The most discs that Sextant reads or edits. The largest tracker holds 252. */
export const MAX_DISCS = 2000;

export function numberDiscs(discs: readonly Disc[]): NumberedDisc[] {
  return discs.map(({ id, position, normal }, index) => ({ number: index + 1, id, position, normal }));
}
