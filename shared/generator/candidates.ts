import { range } from '../common/numbers';
import type { Vec3 } from '../common/vector';
import {
  caveStrips,
  ceilingGridFor,
  ceilingStrips,
  END_CLEARANCE_M,
  FOOT_M,
  needsLongRange,
  wallStrips,
} from '../constellation/layouts';
import { STRIP_SPACING_M, type StripFeet, type StripPlacement } from '../constellation/strips';
import type { Brief, Candidate } from './brief';

const SCREEN_SILL_M = 0.2;
/** Guide p41 sets rows 2 to 3 ft apart. Low ceilings need them closer. */
const ROW_PITCH_M = { min: FOOT_M, max: 3 * FOOT_M } as const;
/** Between strips in a row. The widest leaves the 4-ft cable some slack. */
const END_GAP_M = { min: 2 * END_CLEARANCE_M, max: 1.1 } as const;
/** From a wall to the nearest disc. */
const WALL_INSETS_M = [0.1, 0.3, 0.55];
/** The strips on the tops of a CAVE's walls, which come first in its chain. */
const CAVE_WALL_STRIPS = 3;

type Strips = readonly StripPlacement[];

/** The guide's own example, stretched to the room. */
export function guideLayout({ mounting, lengthM, widthM, heightM }: Brief): Candidate {
  if (mounting === 'CAVE') return { strips: caveStrips(lengthM, widthM, heightM), isLongRange: false };
  if (mounting === 'Power wall') {
    const strips = wallStrips(widthM, heightM - SCREEN_SILL_M, SCREEN_SILL_M, lengthM / 2);
    return { strips, isLongRange: lengthM > 3 };
  }
  const grid = ceilingGridFor(lengthM, widthM, heightM, mounting === 'Staggered ceiling');
  return { strips: ceilingStrips(grid), isLongRange: needsLongRange(heightM) };
}

/** Every layout that the generator considers and the processor can drive, fewest strips first. */
export function candidatesFor(brief: Brief): Candidate[] {
  return layoutsFor(brief)
    .filter(({ strips }) => strips.length <= brief.maxStrips)
    .sort((a, b) => a.strips.length - b.strips.length);
}

function layoutsFor(brief: Brief): Candidate[] {
  const { mounting, heightM } = brief;
  if (mounting === 'Staggered ceiling' || mounting === 'Ceiling grid') {
    const grids = overheadGrids(brief, mounting === 'Staggered ceiling', 2);
    return grids.map((strips) => ({ strips, isLongRange: needsLongRange(heightM) }));
  }
  const asInGuide = guideLayout(brief).strips;
  const onWalls = mounting === 'CAVE' ? asInGuide.slice(0, CAVE_WALL_STRIPS) : asInGuide;
  const withRows = overheadGrids(brief, true, 1).map((grid) => [...onWalls, ...startingNear(onWalls, grid)]);
  return [asInGuide, ...withRows].flatMap((strips) => [false, true].map((isLongRange) => ({ strips, isLongRange })));
}

/** Even rows, across the room or along it. */
function overheadGrids(brief: Brief, isStaggered: boolean, minRows: number): Strips[] {
  const { lengthM, widthM, heightM, maxStrips } = brief;
  const gridsOver = (depthM: number, spanM: number): Strips[] =>
    ([6, 4] as const).flatMap((feet) => {
      const staggerM = isStaggered ? STRIP_SPACING_M[feet] / 2 : 0;
      return rowChoices(depthM, minRows).flatMap((rowChoice) =>
        stripChoices(spanM - staggerM, feet)
          .filter(({ stripsPerRow }) => rowChoice.rows * stripsPerRow <= maxStrips)
          .map((stripChoice) => ceilingStrips({ feet, heightM, isStaggered, ...rowChoice, ...stripChoice })),
      );
    });
  const turned = gridsOver(widthM, lengthM).map((grid) => mapped(grid, ([x, y, z]) => [y, x, z]));
  return [...gridsOver(lengthM, widthM), ...turned];
}

function rowChoices(depthM: number, minRows: number): { rows: number; pitchM: number }[] {
  return range(minRows, Math.floor(depthM / ROW_PITCH_M.min) + 1).flatMap((rows) =>
    pitchesFor(rows, depthM, ROW_PITCH_M).map((pitchM) => ({ rows, pitchM })),
  );
}

function stripChoices(spanM: number, feet: StripFeet): { stripsPerRow: number; stripPitchM: number }[] {
  const stripM = 2 * STRIP_SPACING_M[feet];
  const limits = { min: stripM + END_GAP_M.min, max: stripM + END_GAP_M.max };
  return range(1, Math.floor(spanM / limits.min)).flatMap((stripsPerRow) =>
    pitchesFor(stripsPerRow, spanM - stripM, limits).map((stripPitchM) => ({ stripsPerRow, stripPitchM })),
  );
}

/** The pitches, in whole centimetres, that spread `count` things over a span. None if they do not fit. */
function pitchesFor(count: number, spanM: number, { min, max }: { min: number; max: number }): number[] {
  if (count === 1) return [0];
  const pitchesM = WALL_INSETS_M.map((insetM) => Math.min(max, (spanM - 2 * insetM) / (count - 1)));
  return [...new Set(pitchesM.map((pitchM) => Math.floor(pitchM * 100) / 100))].filter((pitchM) => pitchM >= min);
}

function mapped(strips: Strips, change: (vector: Vec3) => Vec3): Strips {
  return strips.map((strip) => ({ ...strip, centre: change(strip.centre), direction: change(strip.direction) }));
}

/** Mirrors a grid so that its chain starts in the corner where the strips before it end, which shortens the cable. */
function startingNear(before: Strips, grid: Strips): Strips {
  const last = before.at(-1);
  const signOf = (axis: 0 | 1): number => {
    const end = last ? last.centre[axis] + last.direction[axis] * STRIP_SPACING_M[last.feet] : 0;
    return end > 0 ? -1 : 1;
  };
  return mapped(grid, ([x, y, z]) => [x * signOf(0), y * signOf(1), z]);
}
