import { fixed } from '../common/numbers';
import { listOf } from './id-list';
import { ALLOWED_MM, GOOD_MM } from './limits';
import type { Location, Misread } from './location';

export const UNCERTAINTY_MEANS =
  'The uncertainty is the 3D RMS error to expect. About 6 discs in 10 are nearer than that to the truth, and nearly ' +
  `all are within twice that. Given marks count as exact. The guide asks for ${GOOD_MM} to ${ALLOWED_MM} mm (p129).`;

export function gradeOf(sigmaMm: number): { tone: 'good' | 'warning'; words: string } {
  if (sigmaMm > ALLOWED_MM) return { tone: 'warning', words: `Over ${ALLOWED_MM} mm` };
  return { tone: 'good', words: `Within ${sigmaMm > GOOD_MM ? ALLOWED_MM : GOOD_MM} mm` };
}

const nameOf = ({ from, to, line }: Omit<Misread, 'mm'>): string => `${from} to ${to} (line ${line})`;

export function describeMisreads({ blunders, doubts }: Location): string[] {
  return [
    ...blunders.map(
      (blunder) =>
        `${nameOf(blunder)} reads ${fixed(Math.abs(blunder.mm), 0)} mm too ${blunder.mm > 0 ? 'long' : 'short'}, ` +
        'and was left out.',
    ),
    ...doubts.map(
      (group) => `One of these is misread, and nothing tells which, so none was used: ${listOf(group.map(nameOf))}.`,
    ),
  ];
}

/** One sentence for each reason. */
export function describeRefused(refused: Location['refused']): string[] {
  return [...new Set(refused.map(({ reason }) => reason))].map((reason) => {
    const ids = refused.filter((disc) => disc.reason === reason).map(({ id }) => id);
    return `No position for ${listOf(ids)}: ${reason}.`;
  });
}
