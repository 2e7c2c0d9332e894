import { fixed } from '../../common/numbers';
import { countOf } from '../../common/text';
import type { Vec3 } from '../../common/vector';
import type { Loss, Suspect, WalkProgress, WalkResult } from './result';

const MAX_IDS_NAMED = 12;

/** Rounded down, so that a share just short of its target never reads as the target. */
export const describeShare = (share: number): string => `${Math.floor(100 * share + 1e-9)} %`;
export const describePlace = (position: Vec3): string => `${position.map((metres) => fixed(metres, 2)).join(', ')} m`;

export function describeIds(ids: readonly number[]): string {
  const more = ids.length > MAX_IDS_NAMED ? ` and ${ids.length - MAX_IDS_NAMED} more` : '';
  return ids.slice(0, MAX_IDS_NAMED).join(', ') + more;
}

function describeFault(ids: readonly number[], offsetMm: number | null): string {
  const fault = offsetMm === null ? 'dead' : `roughly ${offsetMm} mm out of place`;
  return `${ids.length === 1 ? 'Disc' : 'Discs'} ${describeIds(ids)} may be ${fault} (inferred).`;
}

export const describeSuspect = ({ id, offsetMm }: Suspect): string => describeFault([id], offsetMm);

/** The discs of a strip share a sentence. */
export function describeSuspects(suspects: readonly Suspect[]): string[] {
  const idsWith = (offsetMm: number | null): number[] =>
    suspects.filter((suspect) => suspect.offsetMm === offsetMm).map(({ id }) => id);
  return [...new Set(suspects.map(({ offsetMm }) => offsetMm))].map((offsetMm) =>
    describeFault(idsWith(offsetMm), offsetMm),
  );
}

export function describeLoss({ timeS, durationS, position, isInArea }: Loss): string {
  const outside = isInArea ? '' : ', outside the working area';
  return `Lost for ${fixed(durationS, 1)} s at ${fixed(timeS, 1)} s, near ${describePlace(position)}${outside}.`;
}

export function describeWalk({ station, durationS, walkedShare, tq, mq, losses, gaps }: WalkResult): string {
  const quality = (name: string, percent: number | null): string =>
    percent === null ? `${name} not measured` : `${name} ${fixed(percent, 0)} %`;
  const lossCount = countOf(losses.length, 'loss', 'losses');
  const lossText = gaps > 0 ? `${countOf(gaps, 'gap')} in the records, ${lossCount} seen in the rest` : lossCount;
  const figures = [quality('TQ', tq), quality('MQ', mq), tq === null ? 'losses not measured' : lossText];
  return `Station ${station} walked ${describeShare(walkedShare)} of the working area in ${fixed(durationS, 0)} s: ${figures.join(', ')}.`;
}

export function describeProgress({
  walkedShare,
  unenteredIds,
  position,
  tq,
  isLost,
  isComplete,
}: WalkProgress): string {
  // Said at once, so that nobody walks a whole room for nothing.
  if (position && tq === null) return "This walk cannot pass without TQ. Add item 40 to the station's output list";
  const extent = `Walked ${describeShare(walkedShare)}, ${countOf(unenteredIds.length, 'beam')} to go`;
  if (isLost) return `${extent}. Tracking is lost`;
  return isComplete ? `${extent}. The walk is complete` : extent;
}
