import { bySeverity, type Finding } from '../common/finding';
import { fixed, median } from '../common/numbers';
import { countOf, printable } from '../common/text';
import { distance, length } from '../common/vector';
import type { Disc } from '../protocol/disc';
import { MIN_DISCS_TO_TRACK } from './acoustics';
import { facingAway } from './facing';
import { findCrossings, findStrays } from './placement';
import { fitStrip, recogniseStrips, type FoundStrip } from './strip-fit';
import { STRIP_SPACING_M } from './strips';
import { findWrongScale } from './survey-scale';

/** A VETracker's 84 strips (guide p29). */
export const TRACKER_CAPACITY = 252;
/** 12 strips (guide p32). */
export const SIMTRACKER_CAPACITY = 36;
/** Units call themselves IS900VET or IS900VWT. That the second is the smaller processor is inferred. */
export const SIMTRACKER_MODEL = /IS[- ]?900[- ]?VWT|SimTracker/i;
/** Less than the width of a disc. */
const COINCIDENT_M = 0.025;
const OTHER_UNITS = { millimetres: 1000, centimetres: 100, inches: 1 / 0.0254, feet: 1 / 0.3048 };
const MAX_IDS_QUOTED = 8;

export interface CheckOptions {
  /** Recognised from the discs if they are not given. */
  strips?: readonly FoundStrip[];
  /** What the tracker that is to hold the discs calls itself. */
  model?: string;
}

/** A fault that is the same for many discs is one finding, so that a real site gets a short list. */
export function checkConstellation(
  discs: readonly Disc[],
  stripsOrOptions: readonly FoundStrip[] | CheckOptions = {},
): Finding[] {
  const options: CheckOptions = 'length' in stripsOrOptions ? { strips: stripsOrOptions } : stripsOrOptions;
  const { strips = recogniseStrips(discs), model = '' } = options;
  const { strays, gapM } = findStrays(discs);
  // A stray would drag the tracked space away from all the others.
  const strayed = new Set(strays);
  const sound = discs.filter((disc) => hasUnitNormal(disc) && !strayed.has(disc));
  return bySeverity([
    ...countFindings(discs),
    ...modelFindings(discs, model),
    ...duplicateIds(discs),
    ...about(
      discs.filter((disc) => !hasUnitNormal(disc)),
      'error',
      'bad-normal',
      'The normal is not of length 1',
      'For a disc that points straight down it is 0, 0, 1.',
    ),
    ...coincident(discs),
    ...about(
      strays,
      'warning',
      'stray-disc',
      `The position is ${fixed(gapM, 0)} m or more from the rest`,
      'Look for a lost decimal point, another unit, or a survey point that is no disc.',
    ),
    ...about(
      findCrossings(strips).flatMap((strip) => strip.discs),
      'warning',
      'strips-cross',
      'Strips pass through each other',
      'Check the signs and the order of their coordinates, and the height of each.',
    ),
    ...scaleFindings(discs),
    ...strips.flatMap(spacingFindings),
    ...about(
      facingAway(sound),
      'warning',
      'normal-faces-away',
      'The normal points away from the tracked space',
      'A normal points the way that the sound goes. Check its signs.',
    ),
    ...unitFindings(discs, strips.length),
    ...upsideDown(sound),
  ]);
}

function hasUnitNormal({ normal }: Disc): boolean {
  return Math.abs(length(normal) - 1) <= 0.1;
}

/** One finding about all of these discs, or none if there are none. */
export function about(
  discs: readonly Disc[],
  severity: Finding['severity'],
  code: string,
  what: string,
  remedy: string,
): Finding[] {
  const discIds = discs.map(({ id }) => id);
  const listed =
    discIds.slice(0, MAX_IDS_QUOTED).join(', ') +
    (discIds.length > MAX_IDS_QUOTED ? ` and ${discIds.length - MAX_IDS_QUOTED} more` : '');
  return discs.length > 0
    ? [{ severity, code, message: `${what}: ${discs.length === 1 ? 'disc' : 'discs'} ${listed}.`, remedy, discIds }]
    : [];
}

function countFindings(discs: readonly Disc[]): Finding[] {
  const count = `The constellation has ${countOf(discs.length, 'disc')}`;
  if (discs.length < MIN_DISCS_TO_TRACK) {
    return [
      {
        severity: 'error',
        code: 'too-few-discs',
        message: `${count}, and tracking needs at least ${MIN_DISCS_TO_TRACK}.`,
        remedy: 'The maker asks for two strips or more.',
        discIds: discs.map(({ id }) => id),
      },
    ];
  }
  if (discs.length <= TRACKER_CAPACITY) return [];
  const discIds = discs.slice(TRACKER_CAPACITY).map(({ id }) => id);
  return [
    {
      severity: 'error',
      code: 'over-capacity',
      message: `${count}, and the largest tracker holds ${TRACKER_CAPACITY}.`,
      remedy: `A SimTracker holds only ${SIMTRACKER_CAPACITY}.`,
      discIds,
    },
  ];
}

/** A warning, so that a unit that holds more than its name suggests can still be set up. */
function modelFindings(discs: readonly Disc[], model: string): Finding[] {
  const onlyFitsLargerModel = discs.length > SIMTRACKER_CAPACITY && discs.length <= TRACKER_CAPACITY;
  if (!onlyFitsLargerModel || !SIMTRACKER_MODEL.test(model)) return [];
  return [
    {
      severity: 'warning',
      code: 'over-capacity',
      message: `The constellation has ${discs.length} discs. This ${printable(model, 40)} is taken to be a SimTracker, which holds ${SIMTRACKER_CAPACITY}.`,
      remedy: `Use at most ${SIMTRACKER_CAPACITY / 3} strips, or a VETracker.`,
      discIds: discs.slice(SIMTRACKER_CAPACITY).map(({ id }) => id),
    },
  ];
}

function duplicateIds(discs: readonly Disc[]): Finding[] {
  const counts = new Map<number, number>();
  for (const { id } of discs) counts.set(id, (counts.get(id) ?? 0) + 1);
  const repeated = new Map(discs.filter(({ id }) => (counts.get(id) ?? 0) > 1).map((disc) => [disc.id, disc]));
  return about(
    [...repeated.values()],
    'error',
    'duplicate-id',
    'An ID is used more than once',
    'Renumber the discs in the order of the chain.',
  );
}

function coincident(discs: readonly Disc[]): Finding[] {
  const alongX = [...discs].sort((a, b) => a.position[0] - b.position[0]);
  const close = new Set<Disc>();
  alongX.forEach((disc, index) => {
    for (
      let next = index + 1, other = alongX[next];
      other && other.position[0] - disc.position[0] < COINCIDENT_M;
      other = alongX[++next]
    ) {
      if (distance(disc.position, other.position) < COINCIDENT_M) close.add(disc).add(other);
    }
  });
  return about(
    discs.filter((disc) => close.has(disc)),
    'warning',
    'coincident-discs',
    'Discs are in the same place',
    'A point may have been surveyed or entered twice.',
  );
}

function spacingFindings(strip: FoundStrip): Finding[] {
  const { feet, discIds, gapsMm, bowMm, isWithinTolerance } = fitStrip(strip);
  if (isWithinTolerance) return [];
  const gaps = gapsMm
    .map((gapMm, index) => `${discIds.slice(index, index + 2).join('-')} is ${fixed(gapMm, 1)} mm`)
    .join(', ');
  const message =
    `On a ${feet}-ft strip the gaps should be ${fixed(STRIP_SPACING_M[feet] * 1000, 1)} mm. ` +
    `${gaps}, and the middle disc is ${fixed(bowMm, 1)} mm off the line.`;
  return [
    {
      severity: 'warning',
      code: 'strip-spacing',
      message,
      remedy: 'Survey these again. Each disc should be known to 2 or 3 mm.',
      discIds,
    },
  ];
}

function scaleFindings(discs: readonly Disc[]): Finding[] {
  const wrong = findWrongScale(discs);
  if (!wrong) return [];
  const readings = wrong.readings.map(
    ({ feet, factor }) =>
      `${fixed(Math.abs(factor - 1) * 100, 1)} % too ${factor > 1 ? 'large' : 'small'} for ${feet}-ft strips`,
  );
  return [
    {
      severity: 'warning',
      code: 'scale-suspect',
      message: `Discs in line are typically ${fixed(wrong.gapM * 1000, 1)} mm apart, so the whole survey is ${readings.join(', or ')}.`,
      remedy: "Check the survey's unit and scale factor against a tape. If these are single pods, nothing is wrong.",
      discIds: discs.map(({ id }) => id),
    },
  ];
}

function unitFindings(discs: readonly Disc[], stripCount: number): Finding[] {
  const chain = [...discs].sort((a, b) => a.id - b.id);
  const gap = median(chain.slice(1).map((disc, index) => distance(disc.position, (chain[index] ?? disc).position)));
  if (!gap || stripCount * 3 > discs.length / 2) return [];
  const height = median(discs.map(({ position }) => Math.abs(position[2]))) ?? 0;
  // Pods that really are 1 or 2 m apart look like strips in feet, unless the ceiling is also too high to be in metres.
  const fits = ([, factor]: [string, number]): boolean =>
    Object.values(STRIP_SPACING_M).some((spacingM) => Math.abs(gap / (spacingM * factor) - 1) < 0.03) &&
    (gap > 2.5 || height > 5);
  const unit = Object.entries(OTHER_UNITS).find(fits)?.[0];
  if (!unit && gap > 0.05 && gap < 5) return [];
  const message = `Neighbouring discs are typically ${fixed(gap, 3)} m apart${unit ? `, which would be right in ${unit}` : ', which no installation is'}.`;
  return [
    {
      severity: 'warning',
      code: 'units-suspect',
      message,
      remedy: 'Positions must be in metres. Import the file again with its real unit.',
      discIds: chain.map(({ id }) => id),
    },
  ];
}

function upsideDown(discs: readonly Disc[]): Finding[] {
  const most = (matches: (disc: Disc) => boolean): boolean => discs.filter(matches).length > (discs.length * 2) / 3;
  const evidence = most(({ normal }) => normal[2] < -0.5)
    ? 'Most normals point up'
    : most(({ position }) => position[2] > 0.7) && 'Most discs are well below the origin';
  if (!evidence) return [];
  const remedy =
    'Z points down, so with the origin on the floor a ceiling disc has a negative Z and the normal 0, 0, 1.';
  return [
    {
      severity: 'warning',
      code: 'z-up-suspect',
      message: `${evidence}, as if Z had been measured upward.`,
      remedy,
      discIds: discs.map(({ id }) => id),
    },
  ];
}
