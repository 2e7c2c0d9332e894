import { round } from '../common/numbers';
import { distance, vec3At, type Vec3 } from '../common/vector';
import { sigmaOf } from './adjust';
import { buildNetwork, type LocateInput } from './build-network';
import { describeRefused } from './describe';
import { describeFrame } from './frame';
import { REFUSED_MM } from './limits';
import type { Location } from './location';
import { isDisc, isMark, readingsByPoint, type Point, type Reading } from './network';
import { refusal } from './refusal';
import { sift, type Sifted } from './sift';
import { explainOpen, suggestFor } from './suggest';
import { noiseFactor } from './suspects';
import { warningsAbout } from './warnings';

/** Discs from distances. Throws where not one can be located. */
export function locate(input: LocateInput): Location {
  const sifted = sift(buildNetwork(input));
  const { network, adjustment } = sifted;
  const factor = noiseFactor(adjustment);
  const controls = new Set(network.controls.map(({ disc }) => disc));
  const solved = [...adjustment.positions]
    .filter(([point]) => !point.fixedAt && !controls.has(point))
    .map(([point, at]) => ({ point, position: rounded(at), sigmaMm: sigmaOf(point, adjustment) * 1000 * factor }));
  const solvedOf = new Map(solved.map((each) => [each.point, each]));
  const wanted = network.points.filter(isDisc).filter((disc) => !controls.has(disc));
  if (wanted.length === 0)
    throw refusal(
      'Every disc in the table was taken as already surveyed, so there is none to locate.',
      'Name the discs that have moved, or give three marks.',
    );

  const readingsAt = readingsByPoint(network);
  const discs: Location['discs'] = [];
  const refused: Location['refused'] = [];
  for (const disc of wanted.sort((a, b) => a.id - b.id)) {
    const { id } = disc;
    const { position, sigmaMm = Infinity } = solvedOf.get(disc) ?? {};
    if (position && sigmaMm <= REFUSED_MM)
      discs.push({ id, position, sigmaMm: round(sigmaMm, 2), distances: readingsAt.get(disc)?.length ?? 0 });
    else
      refused.push({
        id,
        reason: position ? tooUncertain(factor) : explainOpen(disc, network, adjustment.positions).reason,
      });
  }

  const { blunders, doubts } = misreadsOf(sifted);
  const open = wanted.find((disc) => !solvedOf.has(disc));
  const [weakest] = solved.filter(({ point }) => isDisc(point)).sort((a, b) => b.sigmaMm - a.sigmaMm);
  const suggestion = suggest(sifted, open, weakest?.point);
  const warnings = warningsAbout(sifted, discs);
  if (discs.length === 0) throw refusal([...describeRefused(refused), ...warnings].join('\n'), suggestion);
  return {
    discs,
    blunders,
    doubts,
    refused,
    marks: solved
      .filter(({ point }) => isMark(point))
      .map(({ point, position, sigmaMm }) => ({ name: point.name, position, sigmaMm: round(sigmaMm, 2) })),
    controlIds: [...controls].filter(isDisc).map(({ id }) => id),
    frame: network.frame ? describeFrame(network.frame) : null,
    noiseMm: round(network.noiseM * 1000 * factor, 2),
    warnings,
    suggestion: suggestion || null,
  };
}

const rounded = (position: Vec3): Vec3 => vec3At(position.map((metres) => round(metres, 5)));

function tooUncertain(factor: number): string {
  const cause = factor > 2 ? 'the distances disagree with each other' : 'the marks are too close, or nearly in a line';
  return `${cause}, which leaves an uncertainty of over ${REFUSED_MM} mm`;
}

function suggest({ network, adjustment, misreads }: Sifted, open?: Point, weakest?: Point): string {
  const doubt = misreads.find(({ length }) => length > 1);
  if (doubt) return `Measure these again: ${doubt.map(({ from, to }) => `${from.name} to ${to.name}`).join(', ')}.`;
  if (open) return explainOpen(open, network, adjustment.positions).remedy;
  return weakest ? suggestFor(weakest, network, adjustment, noiseFactor(adjustment)) : '';
}

function misreadsOf({ misreads, adjustment: { positions } }: Sifted): Pick<Location, 'blunders' | 'doubts'> {
  const named = ({ from, to, line }: Reading): Location['doubts'][0][0] => ({ from: from.name, to: to.name, line });
  const blunders: Location['blunders'] = [];
  const doubts: Location['doubts'] = [];
  for (const group of misreads) {
    const [only] = group.length === 1 ? group : [];
    const [start, end] = only ? [positions.get(only.from), positions.get(only.to)] : [];
    if (only && start && end)
      blunders.push({ ...named(only), mm: round((only.metres - distance(start, end)) * 1000, 1) });
    else doubts.push(group.map(named));
  }
  return { blunders, doubts };
}
