import { clamp, median } from '../common/numbers';
import { add, distance, dot, scale, subtract, vec3At, type Vec3 } from '../common/vector';
import type { Disc } from '../protocol/disc';
import type { FoundStrip } from './strip-fit';

/** Twice the longest range, so that no station could hear both sides of the gap. */
const MIN_STRAY_GAP_M = 8;
/** Two strips or more can be a second tracked space, unless they are beyond the reach of any cable. */
const MIN_DISCS_IN_A_SPACE = 6;
const MAX_GAP_BETWEEN_SPACES_M = 50;
/** A strip is 25 mm thick (guide p33), and one may lie on another. */
const MIN_STRIP_CLEARANCE_M = 0.022;

/** The discs that lie far from the greater part, and how far the nearest of them is beyond it. */
export function findStrays(discs: readonly Disc[]): { strays: Disc[]; gapM: number } {
  const middle = vec3At([0, 1, 2].map((axis) => median(discs.map(({ position }) => position[axis] ?? 0)) ?? 0));
  const radiusOf = ({ position }: Disc): number => distance(position, middle);
  const radiiM = discs.map(radiusOf).sort((a, b) => a - b);
  for (let inside = Math.max(2, Math.ceil(discs.length / 2)); inside < discs.length; inside++) {
    const edgeM = radiiM[inside - 1] ?? 0;
    const gapM = (radiiM[inside] ?? 0) - edgeM;
    const couldBeASpace = discs.length - inside >= MIN_DISCS_IN_A_SPACE && gapM < MAX_GAP_BETWEEN_SPACES_M;
    if (gapM > Math.max(MIN_STRAY_GAP_M, 2 * edgeM) && !couldBeASpace)
      return { strays: discs.filter((disc) => radiusOf(disc) > edgeM), gapM };
  }
  return { strays: [], gapM: 0 };
}

interface Segment {
  start: Vec3;
  span: Vec3;
}

/** The strips that cross or overlap another. */
export function findCrossings(strips: readonly FoundStrip[]): FoundStrip[] {
  const bars = strips.map((strip) => {
    const [start, end] = [strip.discs[0].position, strip.discs[2].position];
    const span = subtract(end, start);
    return { strip, start, span, centre: add(start, scale(span, 0.5)), reachM: distance(start, end) / 2 };
  });
  const crossing = new Set<FoundStrip>();
  bars.forEach((bar, index) => {
    for (const other of bars.slice(index + 1)) {
      const reachM = bar.reachM + other.reachM + MIN_STRIP_CLEARANCE_M;
      if (bar.centre.some((metres, axis) => Math.abs(metres - (other.centre[axis] ?? 0)) > reachM)) continue;
      if (clearanceM(bar, other) < MIN_STRIP_CLEARANCE_M) crossing.add(bar.strip).add(other.strip);
    }
  });
  return strips.filter((strip) => crossing.has(strip));
}

/** Starts where the endless lines come nearest, which for parallel ones is anywhere, and keeps within the ends. */
function clearanceM(a: Segment, b: Segment): number {
  const apart = subtract(a.start, b.start);
  const [aa, ab, bb] = [dot(a.span, a.span), dot(a.span, b.span), dot(b.span, b.span)];
  const skew = aa * bb - ab * ab;
  const share = skew > 1e-12 ? (ab * dot(b.span, apart) - bb * dot(a.span, apart)) / skew : 0;
  const onB = nearestOn(b, pointOn(a, share));
  return distance(nearestOn(a, onB), onB);
}

function pointOn({ start, span }: Segment, share: number): Vec3 {
  return add(start, scale(span, clamp(share, 0, 1)));
}

function nearestOn(segment: Segment, point: Vec3): Vec3 {
  const { start, span } = segment;
  return pointOn(segment, dot(subtract(point, start), span) / (dot(span, span) || 1));
}
