import { Alert, Button, Group, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { formatTime } from '../common/format';
import { attempt } from '../common/notify';
import { api, useEngineGone } from '../engine/api';
import { useTracker } from '../engine/tracker-store';
import { restoreBackup } from '../write/write-store';

function Banner({
  color,
  title,
  text,
  children,
}: {
  color: string;
  title: string;
  text: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <Alert
      color={color}
      icon={<IconAlertTriangle />}
      radius={0}
      py={8}
      flex="none"
      styles={{ wrapper: { alignItems: 'center' } }}
    >
      <Group gap="xs" wrap="nowrap">
        <Text flex={1}>
          <b>{title}</b> {text}
        </Text>
        {children}
      </Group>
    </Alert>
  );
}

/** What the user must know whichever screen is showing. */
export function Banners(): ReactElement | null {
  const link = useTracker((state) => state.link);
  const notice = useTracker((state) => state.notice);
  const problem = useTracker((state) => state.problem?.message);
  if (useEngineGone())
    return (
      <Banner
        color="red"
        title="Sextant is no longer running."
        text='Start "sextant serve" again and open the address that it prints. Your edits are kept.'
      />
    );
  if (link === 'reconnecting') {
    return (
      <Banner
        color="red"
        title={problem ?? 'The link was lost.'}
        text="Sextant keeps trying, and your edits are kept. A restart takes about 20 s."
      >
        <Button variant="default" onClick={attempt(() => api.call('link.disconnect'))}>
          Stop trying
        </Button>
      </Banner>
    );
  }
  if (!notice) return null;
  return (
    <Banner
      color="yellow"
      title={`This tracker's constellation has ${notice.kind}.`}
      text={`Since ${formatTime(notice.lastSeen)}: ${notice.summary}.`}
    >
      <Button onClick={attempt(() => restoreBackup(notice.backupId, notice.lastSeen))}>Review and restore…</Button>
      <Button variant="default" onClick={attempt(() => api.call('link.dismissNotice'))}>
        Keep as it is
      </Button>
    </Banner>
  );
}
