import { badInput } from '../common/errors';
import { radians } from '../common/rotation';
import { boxAround } from '../common/vector';
import { BEAM_HALF_ANGLE_DEG, MIN_DISCS_TO_TRACK, RANGE_M } from '../constellation/acoustics';
import { CELL_EDGE_SLACK, computeCoverage, type Coverage } from '../constellation/coverage';
import { COVERAGE_STEP_M, WORKING_HEIGHT_M } from '../constellation/coverage-slice';
import { wireUp } from '../constellation/layouts';
import { roomFor, type Brief, type Candidate } from './brief';
import { candidatesFor } from './candidates';

export interface Proposal extends Candidate {
  /** The one layer of cells at working height. */
  coverage: Coverage;
  isCovering: boolean;
}

/** The layer that the Coverage tab opens on, without the cost of the others. */
export function assess(brief: Brief, candidate: Candidate): Proposal {
  const { min, max } = roomFor(brief);
  const layer = Math.floor((brief.heightM - WORKING_HEIGHT_M) / COVERAGE_STEP_M + CELL_EDGE_SLACK);
  const topZ = min[2] + layer * COVERAGE_STEP_M;
  const coverage = computeCoverage({
    discs: wireUp(candidate.strips),
    box: { min: [min[0], min[1], topZ], max: [max[0], max[1], topZ + COVERAGE_STEP_M] },
    stepM: COVERAGE_STEP_M,
    rangeM: rangeFor(candidate),
  });
  return { ...candidate, coverage, isCovering: coverage.coveredShare >= brief.wantedShare };
}

/**
 * The candidate with the fewest strips that covers. If none does, the one that covers most.
 * Throws if there is no candidate at all.
 */
export function propose(brief: Brief): Proposal {
  let best: Proposal | undefined;
  for (const candidate of worthAssessing(brief)) {
    if (best?.isCovering && candidate.strips.length > best.strips.length) break;
    const assessed = assess(brief, candidate);
    if (!best || isBetter(assessed, best)) best = assessed;
  }
  if (best) return best;
  throw badInput(
    `No such layout of ${brief.maxStrips} strips or fewer fits this room.`,
    'Try another mounting, size or processor.',
  );
}

/** Boosters are bought only where the room is not covered without them. */
function isBetter(one: Proposal, other: Proposal): boolean {
  if (one.isCovering && other.isCovering && one.isLongRange !== other.isLongRange) return other.isLongRange;
  return one.coverage.coveredShare > other.coverage.coveredShare;
}

/** In a hall, most candidates are plainly too small. If all are, only the largest can be the best of them. */
function worthAssessing(brief: Brief): Candidate[] {
  const candidates = candidatesFor(brief);
  const wantedM2 = brief.wantedShare * (brief.lengthM - COVERAGE_STEP_M) * (brief.widthM - COVERAGE_STEP_M);
  const hopeful = candidates.filter((candidate) => mostCoveredM2(brief, candidate) >= wantedM2);
  if (hopeful.length > 0) return hopeful;
  return candidates.filter(({ strips }) => strips.length === candidates.at(-1)?.strips.length);
}

/** A bound that cannot be passed. A covered point is in a tilted beam, or else under the discs that point down. */
function mostCoveredM2({ heightM }: Brief, candidate: Candidate): number {
  const rangeM = rangeFor(candidate);
  const discs = wireUp(candidate.strips);
  const overhead = discs.filter(({ normal }) => normal[2] === 1).map(({ position }) => position);
  const tiltedM2 = (discs.length - overhead.length) * (Math.PI / 2) * (rangeM + COVERAGE_STEP_M) ** 2;

  const dropM = heightM - WORKING_HEIGHT_M;
  const coneM = (dropM + COVERAGE_STEP_M) * Math.tan(radians(BEAM_HALF_ANGLE_DEG));
  const earshotM = Math.sqrt(Math.max(0, rangeM ** 2 - (dropM - COVERAGE_STEP_M) ** 2));
  const radiusM = Math.min(coneM, earshotM) + COVERAGE_STEP_M;
  const { min, max } = boxAround(overhead);
  const underM2 = (max[0] - min[0] + 2 * radiusM) * (max[1] - min[1] + 2 * radiusM);
  const sharedOutM2 = (tiltedM2 + overhead.length * Math.PI * radiusM ** 2) / MIN_DISCS_TO_TRACK;
  return Math.min(tiltedM2 + underM2, sharedOutM2);
}

function rangeFor({ isLongRange }: Candidate): number {
  return isLongRange ? RANGE_M.boosted : RANGE_M.plain;
}
