import type { Vec3 } from '../common/vector';

export interface LocatedDisc {
  id: number;
  position: Vec3;
  /** The root of the mean squared distance from the true position that is to be expected. */
  sigmaMm: number;
  /** How many distances to it were used. */
  distances: number;
}

export interface Misread {
  from: string;
  to: string;
  /** The reading less the distance that the rest gives. */
  mm: number;
  line: number;
}

export interface Location {
  discs: LocatedDisc[];
  /** Each was left out. */
  blunders: Misread[];
  /** In each list one distance is misread, and nothing tells which. All were left out. */
  doubts: Omit<Misread, 'mm'>[][];
  /** Discs that were measured and get no position. */
  refused: { id: number; reason: string }[];
  /** Those that were solved, and not given. */
  marks: { name: string; position: Vec3; sigmaMm: number }[];
  /** Discs that were held to their positions in the site. */
  controlIds: number[];
  /** Set where Sextant had to choose the frame, and says which. */
  frame: string | null;
  /** The noise of one reading that the uncertainties rest on. */
  noiseMm: number;
  warnings: string[];
  suggestion: string | null;
}
