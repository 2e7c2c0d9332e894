import { IconCircleDashed, IconRulerMeasure } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { surveyLabel } from '#shared/site/disc-survey';
import type { SiteDisc } from '#shared/site/layout';
import { isUnsurveyed } from '#shared/site/survey-marks';

/** The cell of the disc table that says how a disc was measured. It is empty where that is not known. */
export function SurveyMark({ disc }: { disc: SiteDisc }): ReactElement {
  const { survey } = disc;
  const uncertainty = survey?.sigmaMm === undefined ? '' : `, to ${fixed(survey.sigmaMm, 1)} mm`;
  const label = surveyLabel(survey) + uncertainty;
  const measuredColour = survey?.method === 'instrument' ? 'var(--muted)' : 'var(--good)';
  return (
    <span role="cell" className="disc-survey" title={label} aria-label={`Disc ${disc.id}: ${label}`}>
      {isUnsurveyed(disc) && <IconCircleDashed size={14} color="var(--warning)" aria-hidden />}
      {survey && !isUnsurveyed(disc) && <IconRulerMeasure size={14} color={measuredColour} aria-hidden />}
    </span>
  );
}
