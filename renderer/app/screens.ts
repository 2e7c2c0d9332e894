import {
  IconActivity,
  IconAdjustmentsHorizontal,
  IconAntenna,
  IconApps,
  IconChecklist,
  IconFileCode,
  IconGridDots,
  IconPlayerRecord,
  IconPlugConnected,
  IconServer,
  IconStethoscope,
  IconTerminal2,
  IconWaveSine,
  type Icon,
} from '@tabler/icons-react';
import { lazy, type ComponentType } from 'react';
import type { ScreenId } from '#shared/api/navigation';
import ConnectScreen from '../connect/ConnectScreen';

/** All but the first screen load on demand, which keeps the editor and the 3D engine out of start-up. */
export const SCREEN_VIEWS: Record<ScreenId, { icon: Icon; view: ComponentType }> = {
  connect: { icon: IconPlugConnected, view: ConnectScreen },
  live: { icon: IconActivity, view: lazy(() => import('../live/LiveScreen')) },
  stations: { icon: IconAdjustmentsHorizontal, view: lazy(() => import('../stations/StationsScreen')) },
  system: { icon: IconServer, view: lazy(() => import('../system/SystemScreen')) },
  constellation: { icon: IconGridDots, view: lazy(() => import('../constellation/ConstellationScreen')) },
  wireless: { icon: IconAntenna, view: lazy(() => import('../wireless/WirelessScreen')) },
  'rf-scope': { icon: IconWaveSine, view: lazy(() => import('../rf-scope/RfScopeScreen')) },
  'self-test': { icon: IconStethoscope, view: lazy(() => import('../self-test/SelfTestScreen')) },
  console: { icon: IconTerminal2, view: lazy(() => import('../console/ConsoleScreen')) },
  capture: { icon: IconPlayerRecord, view: lazy(() => import('../capture/CaptureScreen')) },
  applications: { icon: IconApps, view: lazy(() => import('../applications/ApplicationsScreen')) },
  scripts: { icon: IconFileCode, view: lazy(() => import('../scripts/ScriptsScreen')) },
  commission: { icon: IconChecklist, view: lazy(() => import('../commission/CommissionScreen')) },
};
