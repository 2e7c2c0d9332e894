import { useDebouncedValue, useElementSize } from '@mantine/hooks';
import { useMemo, type ReactElement } from 'react';
import type { ReportFacts } from '#shared/commissioning/acceptance';
import { reportDetails, reportPage } from '#shared/commissioning/report/report';
import { PAGE_WIDTH_PX } from '#shared/commissioning/report/style';
import { version } from '../../../package.json';
import { useSite } from '../../site/site-store';

const TYPING_PAUSE_MS = 300;

/** The report at the width of its paper, scaled to fit, in a frame that may do nothing. */
export function ReportPreview({ facts }: { facts: ReportFacts }): ReactElement {
  const { ref, width, height } = useElementSize();
  const [{ site, record }] = useDebouncedValue(useSite(), TYPING_PAUSE_MS);
  const details = useMemo(() => reportDetails(facts), [facts]);
  const html = useMemo(() => reportPage({ ...facts, site, record }, version, details), [facts, site, record, details]);
  const scale = Math.min(1, width / PAGE_WIDTH_PX) || 1;
  return (
    <div ref={ref} className="report-preview">
      <iframe
        title="Preview of the report"
        sandbox=""
        srcDoc={html}
        style={{ width: width / scale, height: height / scale, transform: `scale(${scale})` }}
      />
    </div>
  );
}
