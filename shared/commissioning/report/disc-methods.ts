import type { Content } from '../../common/markup';
import { fixed } from '../../common/numbers';
import { ALLOWED_MM, GOOD_MM } from '../../locate/limits';
import { surveyLabel } from '../../site/disc-survey';
import { inChainOrder, type Layout, type SiteDisc } from '../../site/layout';
import { isUnsurveyed, withMarksOf } from '../../site/survey-marks';
import { mark, note, section, table } from './parts';

/** The site's word on a disc counts only if the tracker holds that disc in the same place. */
export function discMethods(planned: Layout, installed: Layout): Content {
  const discs = inChainOrder(withMarksOf(planned, installed).discs);
  const groups = new Map<string, SiteDisc[]>();
  for (const disc of discs) {
    const key = `${surveyLabel(disc.survey)} ${String(isTooUncertain(disc))}`;
    groups.set(key, [...(groups.get(key) ?? []), disc]);
  }
  return section(
    'How the discs were measured',
    table(['Method', 'Count', 'Discs', 'Uncertainty'], [...groups.values()].map(rowOf)),
    discs.some(({ survey }) => !survey) &&
      note('Not recorded: the site does not say, or has the disc in another place than the tracker does.'),
    discs.some(({ survey }) => survey?.method === 'distances') &&
      note(
        'The uncertainty is the 3D RMS error to expect, with the given marks taken as exact. ' +
          `Guide p129 asks for ${GOOD_MM} to ${ALLOWED_MM} mm. ` +
          'A survey by distances uses the shape of known strips, so their fit is no separate test of it.',
      ),
  );
}

function isTooUncertain({ survey }: SiteDisc): boolean {
  return (survey?.sigmaMm ?? 0) > ALLOWED_MM;
}

function rowOf(discs: readonly SiteDisc[]): Content[] {
  const label = surveyLabel(discs[0]?.survey);
  const sigmasMm = discs.flatMap(({ survey }) => survey?.sigmaMm ?? []);
  const ends = new Set([Math.min(...sigmasMm), Math.max(...sigmasMm)].map((mm) => fixed(mm, 1)));
  const uncertainty = sigmasMm.length > 0 ? `${[...ends].join(' to ')} mm` : 'Not stated';
  return [
    discs.some(isUnsurveyed) ? mark('warning', label) : label,
    String(discs.length),
    runsOf(discs.map(({ id }) => id)),
    discs.some(isTooUncertain) ? mark('warning', uncertainty) : uncertainty,
  ];
}

/** Such as "5001-5003, 5007". */
function runsOf(sortedIds: readonly number[]): string {
  const firsts = sortedIds.filter((id, at) => sortedIds[at - 1] !== id - 1);
  const lasts = sortedIds.filter((id, at) => sortedIds[at + 1] !== id + 1);
  return firsts.map((first, run) => [...new Set([first, lasts[run]])].join('-')).join(', ');
}
