import type { ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { BANDS } from '#shared/wireless/bands';
import { describeSources } from '#shared/wireless/channel-source';
import { describePort, stationsOfPort, type RadioPlan } from '#shared/wireless/plan';
import { DataTable } from '../kit/DataTable';
import { today } from '#shared/common/dates';
import { useSite } from '../site/site-store';

/** What the printer gets in place of the window. */
export function PrintedPlan({ plan: { mode, ports } }: { plan: RadioPlan }): ReactElement {
  const name = useSite((state) => state.site.name);
  const rows = ports.map((port) => [
    port.port,
    BANDS[port.band].label,
    describePort(port),
    stationsOfPort(port.port, ports).join(' and '),
  ]);
  return createPortal(
    <div className="print-only">
      <h1>Radio plan{name && `: ${name}`}</h1>
      <p>
        {today()}, {mode} mode
      </p>
      <DataTable label="Radio plan" head={['Port', 'Radio', 'Setting', 'Stations']} rows={rows} />
      <p>{describeSources(ports).join(' ')}</p>
    </div>,
    document.body,
  );
}
