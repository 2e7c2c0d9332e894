import { fixed, sum } from '../common/numbers';
import { distance } from '../common/vector';
import { listOf } from './id-list';
import { ALLOWED_MM } from './limits';
import type { LocatedDisc } from './location';
import { isMark, touches, type Point } from './network';
import type { Sifted } from './sift';
import { criticalSize, noiseFactor } from './suspects';

/** With less redundancy than this, a reading could be 30 mm out and pass. */
const UNCHECKED = 0.02;
const MISREADS_THAT_BLAME_A_MARK = 3;
/** More than a better survey of a disc that stayed in its place would change. */
const FAR_MOVE_M = 0.1;

const namesOf = (points: readonly Point[]): string => listOf(points.map(({ name }) => name));

export function warningsAbout(sifted: Sifted, discs: readonly LocatedDisc[]): string[] {
  const { network, adjustment, released, bentRails } = sifted;
  const marks = network.points.filter(isMark);
  const openMarks = marks.filter((mark) => !adjustment.positions.has(mark));
  const floorZ = Math.max(...marks.map((mark) => adjustment.positions.get(mark)?.[2] ?? -Infinity));
  const uncheckedIds = new Set(
    adjustment.residuals
      .filter(({ equation, redundancy }) => equation.source.kind === 'reading' && redundancy < UNCHECKED)
      .flatMap(({ equation }) => equation.gradient.map(([point]) => point.id)),
  );
  const naming = (text: string, test: (disc: LocatedDisc) => boolean): string | false =>
    discs.some(test) && `${text}: ${listOf(discs.filter(test).map(({ id }) => id))}.`;
  const factor = noiseFactor(adjustment);
  const statedMm = network.noiseM * 1000;
  const culprit = culpritAmong(marks, sifted);
  return [
    naming(`Less certain than the ${ALLOWED_MM} mm that the guide allows`, ({ sigmaMm }) => sigmaMm > ALLOWED_MM),
    naming('Too few distances for every misread one to show', ({ id }) => uncheckedIds.has(id)),
    marks.length > 0 && naming('Below every mark, though Z points down', ({ position }) => position[2] > floorZ),
    factor > 1 &&
      `The distances scatter by ${fixed(statedMm * factor, 1)} mm, not the ${fixed(statedMm, 1)} mm that was ` +
        'stated. The uncertainties allow for that.',
    culprit && `The distances from ${culprit.name} disagree with the rest. Check its position and its name.`,
    network.frame === undefined && farMoveWarning(network.points, discs),
    released.length > 0 && `Not where the site has them, and so located afresh: ${namesOf(released)}.`,
    ...bentRails.map((rail) => `${namesOf(rail.discs)} do not fit the site's strip, so its shape was not used.`),
    openMarks.length > 0 && `Marks that could not be placed, and were not used: ${namesOf(openMarks)}.`,
  ].filter((warning) => typeof warning === 'string');
}

/** Marks that were measured from another origin fit their distances perfectly, and show only here. */
function farMoveWarning(points: readonly Point[], discs: readonly LocatedDisc[]): string | false {
  const drawn = new Map(points.map(({ id, drawnAt }) => [id, drawnAt]));
  const far = discs.filter(({ id, position }) => distance(drawn.get(id) ?? position, position) > FAR_MOVE_M);
  return (
    far.length > 0 &&
    `More than ${FAR_MOVE_M * 1000} mm from where the site has them: ${listOf(far.map(({ id }) => id))}. Unless they ` +
      'were moved or never surveyed, check the IDs and the marks. The uncertainty cannot show such a mistake.'
  );
}

/** A mark that was given wrongly spoils all of its distances, and the same way. */
function culpritAmong(marks: readonly Point[], { adjustment, misreads }: Sifted): Point | undefined {
  const blamed = marks.find(
    (mark) => misreads.filter(([first]) => first && touches(first, mark)).length >= MISREADS_THAT_BLAME_A_MARK,
  );
  if (blamed ?? noiseFactor(adjustment) === 1) return blamed;
  const biasOf = (mark: Point): number => {
    const own = adjustment.residuals.filter(({ equation }) => equation.gradient.some(([point]) => point === mark));
    return Math.abs(sum(own.map(({ standardised }) => standardised))) / Math.sqrt(own.length || 1);
  };
  const [worst] = marks.map((mark) => ({ mark, bias: biasOf(mark) })).sort((a, b) => b.bias - a.bias);
  return worst && worst.bias > criticalSize(marks.length) * noiseFactor(adjustment) ? worst.mark : undefined;
}
