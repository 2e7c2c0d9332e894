import { Button } from '@mantine/core';
import { IconBroadcast, IconBroadcastOff } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { useShare } from '../client/share';
import { goTo } from '../kit/actions';

/** In the status bar for as long as poses are shared. */
export function SharingButton(): ReactElement | null {
  const isSharing = useShare(({ state }) => state === 'running');
  const isLive = useShare(({ link }) => link === 'live');
  if (!isSharing) return null;
  return (
    <Button
      size="compact-xs"
      variant={isLive ? 'light' : 'default'}
      flex="none"
      leftSection={isLive ? <IconBroadcast size={13} /> : <IconBroadcastOff size={13} color="var(--warning)" />}
      title="Other programs get their poses from Sextant. Applications shows them, and stops the sharing."
      onClick={() => goTo('applications')}
    >
      {isLive ? 'Sharing' : 'Sharing paused'}
    </Button>
  );
}
