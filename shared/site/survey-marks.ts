import type { Finding } from '../common/finding';
import { allClose } from '../common/numbers';
import { about } from '../constellation/checks';
import type { Disc } from '../protocol/disc';
import type { SurveyMethod } from './disc-survey';
import type { Layout, SiteDisc } from './layout';

// A mark speaks of a position, so it lasts for as long as the disc stays where it was.

/** A script and a tracker hold positions to 0.1 mm. */
const SAME_PLACE_M = 0.00006;

const isSamePlace = (a: Disc, b: Disc): boolean => allClose(a.position, b.position, SAME_PLACE_M);

/** A disc with no mark is not taken to be unsurveyed, since nothing is known of it. */
export function isUnsurveyed({ survey }: Pick<SiteDisc, 'survey'>): boolean {
  return survey?.method === 'generated' || survey?.method === 'edited';
}

export function markedAs<D extends Disc>(disc: D, method: SurveyMethod): D & Pick<SiteDisc, 'survey'> {
  return { ...disc, survey: { method } };
}

/** An edit by hand that leaves the position alone leaves the mark alone. */
export function changedByHand(before: SiteDisc, after: SiteDisc): SiteDisc {
  return isSamePlace(before, after) ? after : markedAs(after, 'edited');
}

/**
 * Discs that come back unchanged, from the tracker or from a file, keep the marks that they had.
 * Otherwise a plan that was exported and imported again would pass for a survey.
 */
export function withMarksOf(earlier: Layout, layout: Layout): Layout {
  const earlierById = new Map(earlier.discs.map((disc) => [disc.id, disc]));
  const discs = layout.discs.map((disc) => {
    const twin = earlierById.get(disc.id);
    if (!twin?.survey || !isSamePlace(twin, disc)) return disc;
    const isFromOutside = disc.survey === undefined || disc.survey.method === 'instrument';
    return isFromOutside ? { ...disc, survey: twin.survey } : disc;
  });
  return { discs, strips: layout.strips };
}

export function surveyFindings(discs: readonly SiteDisc[]): Finding[] {
  const having = (method: SurveyMethod): SiteDisc[] => discs.filter(({ survey }) => survey?.method === method);
  const remedy = 'Tracking is no more accurate than these positions. Survey the discs once they are mounted.';
  return [
    ...about(having('generated'), 'warning', 'not-surveyed', 'Generated, and not surveyed', remedy),
    ...about(having('edited'), 'warning', 'placed-by-hand', 'Placed by hand, and not surveyed', remedy),
  ];
}
