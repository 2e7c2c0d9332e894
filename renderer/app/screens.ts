import { IconFileCode, IconPlugConnected, type Icon } from '@tabler/icons-react';
import { lazy, type ComponentType } from 'react';
import type { ScreenId } from '#shared/api/navigation';
import ConnectScreen from '../connect/ConnectScreen';

/** All but the first screen load on demand, which keeps the editor and the 3D engine out of start-up. */
export const SCREEN_VIEWS: Record<ScreenId, { icon: Icon; view: ComponentType }> = {
  connect: { icon: IconPlugConnected, view: ConnectScreen },
  scripts: { icon: IconFileCode, view: lazy(() => import('../scripts/ScriptsScreen')) },
};
