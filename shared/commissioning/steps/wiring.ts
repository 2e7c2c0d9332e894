import { countOf } from '../../common/text';
import { distance, type Vec3 } from '../../common/vector';
import type { Settings } from '../../config/settings';
import { ofKind, type Evidence } from '../evidence';
import { fail, incomplete, pass } from '../verdict';
import type { Step } from './step';

/** A new survey moves a disc by less than this, and its neighbour is further away. */
const SAME_PLACE_M = 0.05;
const MOST_IDS_LISTED = 12;

/** It depends on which ID is where, disc by disc, so correcting one strip leaves the others confirmed. */
export const wiring = {
  title: 'Confirm the wiring',
  evidence: {
    kinds: ['wiring'],
    dependsOn: [],
    shelfLifeDays: 365,
    standing(evidence, { tracker }) {
      const answering = new Set([...wiringAnswers(evidence, tracker.settings).values()].map(({ entry }) => entry));
      return evidence.filter((entry) => answering.has(entry));
    },
  },
  judge({ tracker: { settings } }, evidence) {
    const answers = [...wiringAnswers(evidence, settings)];
    const wrongIds = answers.filter(([, { isRight }]) => !isRight).map(([id]) => id);
    if (wrongIds.length > 0) return fail(`Wrong or dark: ${listOf(wrongIds)}.`);
    const discCount = settings.discs?.length ?? 0;
    const reason = `${answers.length} of ${countOf(discCount, 'disc')} confirmed by eye.`;
    return answers.length > 0 && answers.length === discCount ? pass(reason) : incomplete(reason);
  },
} satisfies Step;

export function isSamePlace(then: Vec3 | undefined, now: Vec3 | undefined): boolean {
  return !!then && !!now && distance(then, now) < SAME_PLACE_M;
}

/** The last answer for each ID that is still where it was then. */
export function wiringAnswers(
  evidence: readonly Evidence[],
  { discs = [] }: Settings,
): Map<number, { isRight: boolean; entry: Evidence }> {
  const positions = new Map(discs.map(({ id, position }) => [id, position]));
  const answers = new Map<number, { isRight: boolean; entry: Evidence }>();
  for (const entry of ofKind(evidence, 'wiring')) {
    for (const { id, position, isRight } of entry.discs) {
      if (isSamePlace(position, positions.get(id))) answers.set(id, { isRight, entry });
    }
  }
  return answers;
}

function listOf(ids: readonly number[]): string {
  const listed = [...ids].sort((a, b) => a - b).slice(0, MOST_IDS_LISTED);
  const rest = ids.length > listed.length ? ` and ${ids.length - listed.length} more` : '';
  return listed.join(', ') + rest;
}
