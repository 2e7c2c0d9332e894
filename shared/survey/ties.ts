import { fixed, round } from '../common/numbers';
import { countOf } from '../common/text';
import { baselineM, fitAgreeing, fitAll, gapM, moved, type Fit, type Pair } from './level-fit';
import { levelDistanceM } from './polar';
import { quote, type SetUp, type SurveyPoint } from './survey';

/** Discs should be known to 2 or 3 mm, so two sights of one point should agree to this. */
export const AGREEMENT_M = 0.005;
/** An error in the shared points grows with the distance from them. */
const MAX_REACH_IN_BASELINES = 5;
const MAX_NAMES_SHOWN = 5;

/** Points whose coordinates can be compared. */
export class Frame {
  readonly setUps: SetUp[] = [];
  /** Each point with the set-up that measured it, if one did. */
  readonly points = new Map<SurveyPoint, SetUp | undefined>();
  /** The reference for each name: stated coordinates, or else the last shot of the first set-up that has it. */
  readonly named = new Map<string, SurveyPoint>();
  /** What is said about the frame's origin, unless it is tied to another. */
  caveat?: string;

  get name(): string {
    return this.setUps[0]?.name ?? 'Stated coordinates';
  }

  add(point: SurveyPoint, setUp?: SetUp): void {
    const earlier = this.named.get(point.name);
    const isReference = !earlier || !setUp || this.points.get(earlier) === setUp;
    this.points.set(point, setUp);
    if (point.name && isReference) this.named.set(point.name, point);
  }

  remove(point: SurveyPoint): void {
    this.points.delete(point);
    this.named.delete(point.name);
    for (const other of this.points.keys()) if (other.name === point.name) this.named.set(other.name, other);
  }

  /** Of points with one name, the last counts. */
  pairsWith(points: Iterable<SurveyPoint>): Pair[] {
    const pairs = new Map<string, Pair>();
    for (const moving of points) {
      const fixed = this.named.get(moving.name);
      if (fixed) pairs.set(moving.name, { moving, fixed });
    }
    return [...pairs.values()];
  }
}

export function noteResidual(setUp: SetUp | undefined, pair: Pair): void {
  setUp?.residuals.push({ point: pair.moving.name, mm: round(gapM(pair.moving, pair.fixed) * 1000, 1) });
}

/** Moves later frames onto earlier ones, until none shares enough with another. Returns those that remain. */
export function tieFrames(frames: readonly Frame[], warnings: string[]): Frame[] {
  const apart = new Set(frames);
  // Only a frame that has grown can tie to one that it could not tie to before.
  const toTry = new Set(frames);
  const grown = new Set<Frame>();
  for (const frame of toTry) {
    toTry.delete(frame);
    for (const other of apart) {
      if (other === frame) continue;
      const [base, later] = frames.indexOf(frame) < frames.indexOf(other) ? [frame, other] : [other, frame];
      if (later === frame && !grown.has(frame)) continue;
      const pairs = base.pairsWith(later.named.values());
      const fit = fitAgreeing(pairs);
      if (!fit) continue;
      warnings.push(...doubtsAbout(fit, pairs, later));
      absorb(base, later, fit, pairs);
      apart.delete(later);
      toTry.delete(later);
      toTry.add(base);
      grown.add(base);
      if (later === frame) break;
    }
  }
  return [...apart];
}

function absorb(base: Frame, later: Frame, { motion }: Fit, pairs: readonly Pair[]): void {
  for (const point of later.points.keys()) Object.assign(point, moved(point, motion));
  for (const pair of pairs) noteResidual(later.points.get(pair.moving), pair);
  for (const [point, setUp] of later.points) base.points.set(point, setUp);
  // The first sight of a name stays the reference, so errors do not add up along a chain.
  for (const [name, point] of later.named) if (!base.named.has(name)) base.named.set(name, point);
  base.setUps.push(...later.setUps);
}

function doubtsAbout({ used, motion }: Fit, pairs: readonly Pair[], later: Frame): string[] {
  const doubts: string[] = [];
  const blunders = pairs.filter((pair) => !used.includes(pair)).map(({ moving }) => moving.name);
  if (blunders.length > 0)
    doubts.push(`Set-up ${quote(later.name)} is tied without ${listOf(blunders)}, which the other points contradict.`);
  const reachM = Math.max(...[...later.named.values()].map((point) => levelDistanceM(point, motion.from)));
  if (reachM > MAX_REACH_IN_BASELINES * baselineM(used))
    doubts.push(
      `Set-up ${quote(later.name)} is tied by points that lie close together, and reaches ${fixed(reachM, 1)} m from them. Its far points are less certain.`,
    );
  return doubts;
}

export function disagreementIn({ name, residuals }: SetUp): string[] {
  const [worst, ...others] = residuals.filter(({ mm }) => mm > AGREEMENT_M * 1000).sort((a, b) => b.mm - a.mm);
  if (!worst) return [];
  const more = others.length > 0 ? ` ${countOf(others.length, 'other point')} also missed by over 5 mm.` : '';
  return [`Set-up ${quote(name)} puts ${quote(worst.point)} ${fixed(worst.mm, 1)} mm from where it was before.${more}`];
}

/** Says why a frame could not be tied to the first. */
export function whyApart(first: Frame, frame: Frame): string {
  const pairs = first.pairsWith(frame.named.values());
  const names = listOf(pairs.map(({ moving }) => moving.name));
  const worstM = fitAll(pairs)?.worstM;
  let reason = `they have only ${names} in common, which is too few`;
  if (pairs.length === 0) reason = 'they have no point in common';
  if (worstM !== undefined) reason = `they disagree about ${names} by up to ${fixed(worstM * 1000, 0)} mm`;
  return `Set-ups ${quote(first.name)} and ${quote(frame.name)} share no frame and are kept apart: ${reason}. Sight two or more well-spaced points from both.`;
}

function listOf(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMES_SHOWN).map(quote).join(', ');
  return names.length > MAX_NAMES_SHOWN ? `${shown} and ${names.length - MAX_NAMES_SHOWN} more` : shown;
}
