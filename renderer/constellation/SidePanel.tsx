import { Box } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Finding } from '#shared/common/finding';
import { Panel } from '../kit/layout';
import { PanelTabs } from '../kit/PanelTabs';
import { ArmPanel } from './panels/ArmPanel';
import { ChecksPanel } from './panels/ChecksPanel';
import { CoveragePanel } from './panels/CoveragePanel';
import { DiscTable } from './panels/DiscTable';
import { SitePanel } from './panels/SitePanel';
import { WalkPanel } from './panels/WalkPanel';
import { WiringPanel } from './panels/WiringPanel';
import { SIDE_TABS, useSideTab } from './side-tab';

export function SidePanel({ findings }: { findings: readonly Finding[] }): ReactElement {
  const tab = useSideTab();
  return (
    <Panel
      width={404}
      flush
      title={
        <PanelTabs label="Side panel" tabs={SIDE_TABS} value={tab} onChange={(chosen) => useSideTab.setState(chosen)} />
      }
    >
      {tab === 'Discs' && <DiscTable />}
      {tab === 'Checks' && <ChecksPanel findings={findings} />}
      {tab === 'Coverage' && <CoveragePanel />}
      {tab === 'Walk' && <WalkPanel />}
      {tab === 'Wiring' && (
        <Box p="sm">
          <WiringPanel />
        </Box>
      )}
      {tab === 'Arm' && (
        <Box p="sm">
          <ArmPanel />
        </Box>
      )}
      {tab === 'Site' && <SitePanel />}
    </Panel>
  );
}
