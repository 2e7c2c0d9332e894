import { badInput } from '../common/errors';
import { countOf } from '../common/text';
import { STRIP_SPACING_M } from '../constellation/strips';
import { MAX_DISCS } from '../protocol/disc';
import { EMPTY_LAYOUT, stripsOf, type Layout, type SiteDisc } from '../site/layout';
import { isUnsurveyed } from '../site/survey-marks';
import { idOf } from '../survey/placement';
import { chooseFrame } from './frame';
import { listOf } from './id-list';
import { MAX_MARKS, NOISE_MM } from './limits';
import { isDisc, isMark, type Control, type Network, type Point, type Rail, type Reading } from './network';
import { nameKey, type Distance, type Mark } from './read-tables';

export interface LocateInput {
  distances: readonly Distance[];
  marks?: readonly Mark[] | undefined;
  /** Gives the strips, and the discs that can serve as control. */
  site?: Layout | undefined;
  /** The discs to locate. The site's other surveyed discs are then control. */
  movedIds?: readonly number[] | undefined;
  noiseMm?: number | undefined;
  /** In a frame that Sextant chooses, the third mark is on the left. */
  isMirrored?: boolean | undefined;
}

/** The 3D RMS error that is assumed of a surveyed disc which states none. */
const CONTROL_MM = 1.5;
const LEAST_CONTROL_MM = 0.1;
const POINTS_FOR_A_FRAME = 3;

export function buildNetwork(input: LocateInput): Network {
  const { site = EMPTY_LAYOUT, movedIds = [], noiseMm = NOISE_MM.usual } = input;
  if (!(noiseMm >= NOISE_MM.min && noiseMm <= NOISE_MM.max))
    throw badInput(`The noise of one reading must be from ${NOISE_MM.min} to ${NOISE_MM.max} mm.`);
  const { points, readings } = connect(input);
  const discs = new Map(points.filter(isDisc).map((point) => [point.id, point]));
  if (discs.size === 0) throw badInput('No distance goes to a disc.', 'Name each disc by its ID, such as 5001.');
  if (discs.size > MAX_DISCS || points.filter(isMark).length > MAX_MARKS)
    throw badInput(`The limit is ${countOf(MAX_DISCS, 'disc')} and ${countOf(MAX_MARKS, 'mark')}.`);
  const unmeasured = movedIds.filter((id) => !discs.has(id));
  if (unmeasured.length > 0) throw badInput(`Named as moved, but in no distance: ${listOf(unmeasured)}.`);
  const twice = [...discs.keys()].filter((id) => site.discs.filter((disc) => disc.id === id).length > 1);
  if (twice.length > 0) throw badInput(`The site has several discs with the ID ${listOf(twice)}.`, 'Renumber them.');

  const rails = stripsOf(site).flatMap(({ feet, discs: onStrip }): Rail[] => {
    const [first, middle, last] = onStrip.map(({ id }) => discs.get(id));
    if (!first || !middle || !last) return [];
    return [{ kind: 'rail', discs: [first, middle, last], spacingM: STRIP_SPACING_M[feet] }];
  });
  const fixedCount = points.filter(({ fixedAt }) => fixedAt).length;
  const wantsControl = movedIds.length > 0 || fixedCount < POINTS_FOR_A_FRAME;
  const unmoved = wantsControl ? site.discs.filter(({ id }) => !movedIds.includes(id)) : [];
  const controls = unmoved.flatMap((disc) => asControl(disc, discs.get(disc.id)));
  const network = { points, readings, rails, controls, noiseM: noiseMm / 1000 };

  const knownCount = fixedCount + controls.length;
  if (knownCount === 0 && !input.marks?.length)
    return { ...network, frame: chooseFrame(network, input.isMirrored ?? false) };
  if (knownCount < POINTS_FOR_A_FRAME)
    throw badInput(
      `The distances reach ${countOf(knownCount, 'point')} of known position, and the tracker's frame takes three.`,
      'Give more marks, check that both tables spell them alike, or measure to more discs that are already surveyed.',
    );
  return network;
}

function asControl({ position, survey }: SiteDisc, disc: Point | undefined): Control[] {
  if (!disc || isUnsurveyed({ survey })) return [];
  const sigmaMm = Math.max(survey?.sigmaMm ?? CONTROL_MM, LEAST_CONTROL_MM);
  return [{ kind: 'control', disc, position, sigmaM: sigmaMm / Math.sqrt(3) / 1000 }];
}

function connect({ distances, marks = [], site = EMPTY_LAYOUT }: LocateInput): Pick<Network, 'points' | 'readings'> {
  const given = new Map(marks.map((mark) => [nameKey(mark.name), mark]));
  const drawn = new Map(site.discs.map((disc) => [String(disc.id), disc]));
  const points = new Map<string, Point>();

  function pointNamed(name: string): Point {
    const mark = given.get(nameKey(name));
    const id = mark ? undefined : (drawn.get(name)?.id ?? idOf({ name, north: 0, east: 0, height: 0 }));
    const key = String(id ?? nameKey(name));
    const point = points.get(key) ?? { name, id, fixedAt: mark?.position, drawnAt: drawn.get(String(id))?.position };
    points.set(key, point);
    return point;
  }

  // A row that was copied, or written down both ways, is no second measurement.
  const readings = new Map<string, Reading>();
  for (const { from, to, metres, line } of distances) {
    const reading: Reading = { kind: 'reading', from: pointNamed(from), to: pointNamed(to), metres, line };
    const key = JSON.stringify([[reading.from.name, reading.to.name].sort(), metres]);
    if (!readings.has(key)) readings.set(key, reading);
  }
  return { points: [...points.values()], readings: [...readings.values()] };
}
