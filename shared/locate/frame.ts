import { ORIGIN, type Vec3 } from '../common/vector';
import { isMark, otherEnd, readingsByPoint, type Frame, type Network, type Point } from './network';
import { refusal } from './refusal';

/** A triangle's height over its longest side. A flatter one would leave the frame free to roll. */
const LEAST_PLUMPNESS = 0.15;

/** Takes the first three marks of the table that were measured to each other and are not in a line. */
export function chooseFrame(network: Network, isMirrored: boolean): Frame {
  const marks = network.points.filter(isMark);
  const readingsAt = readingsByPoint(network);
  const between = (a: Point, b: Point): number =>
    readingsAt.get(a)?.find((reading) => otherEnd(reading, a) === b)?.metres ?? NaN;
  let hasTriangle = false;
  for (const [first, origin] of marks.entries())
    for (const [offset, forward] of marks.slice(first + 1).entries()) {
      const baseM = between(origin, forward);
      for (const side of Number.isNaN(baseM) ? [] : marks.slice(first + offset + 2)) {
        const [fromOriginM, fromForwardM] = [between(origin, side), between(forward, side)];
        const x = (fromOriginM ** 2 - fromForwardM ** 2 + baseM ** 2) / (2 * baseM);
        const y = Math.sqrt(fromOriginM ** 2 - x ** 2);
        hasTriangle ||= !Number.isNaN(x);
        if (!((y * baseM) / Math.max(baseM, fromOriginM, fromForwardM) ** 2 >= LEAST_PLUMPNESS)) continue;
        const start = new Map<Point, Vec3>([
          [origin, ORIGIN],
          [forward, [baseM, 0, 0]],
          [side, [x, isMirrored ? -y : y, 0]],
        ]);
        return { kind: 'frame', origin, forward, side, start };
      }
    }
  throw hasTriangle
    ? refusal('The marks are in a line, or nearly.', 'Add a mark well to one side, and measure from it to the others.')
    : refusal(
        'No marks are given, and no three marks have been measured to each other.',
        'Give the positions of three marks, or add the distances between the marks.',
      );
}

export function describeFrame({ origin, forward, side, start }: Frame): string {
  const hand = (start.get(side)?.[1] ?? 0) > 0 ? 'right' : 'left';
  return (
    `Sextant chose the frame: ${origin.name} is the origin, X points to ${forward.name}, and these two and ` +
    `${side.name} are at Z = 0. Seen from ${origin.name} toward ${forward.name}, ${side.name} must be on the ` +
    `${hand}. Otherwise the result is a mirror image, which distances cannot show.`
  );
}
