import { Button } from '@mantine/core';
import { IconPlugConnected } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { goTo } from '../kit/actions';
import { Empty, Panel } from '../kit/layout';

export function NeedsTracker({ children }: { children: ReactNode }): ReactElement {
  return (
    <Panel grow>
      <Empty
        icon={IconPlugConnected}
        title="No tracker is connected"
        action={<Button onClick={() => goTo('connect')}>Go to Connect</Button>}
      >
        {children}
      </Empty>
    </Panel>
  );
}
