import { Button, CloseButton, Group, SimpleGrid, Stack, Switch, Text, Tooltip, UnstyledButton } from '@mantine/core';
import { IconChevronRight } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import type { ConnectRequest } from '#shared/api/connection';
import { countOf } from '#shared/common/text';
import { gapsInBackup } from '#shared/config/script-writer';
import { enabledStations } from '#shared/config/settings';
import { SITE_NAMES, SITES } from '#shared/simulator/sites';
import { goTo } from '../kit/actions';
import { formatTime } from '../kit/format';
import { Empty, Panel, Screen } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { OperationProgress } from '../widgets/OperationProgress';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';
import { connectAndLead } from './connect-and-lead';
import { FailedConnection } from './FailedConnection';
import { leaveTracker } from './leave-tracker';
import { NetworkPanel } from './NetworkPanel';
import { ProbeDialog } from './ProbeDialog';
import { SerialPanel } from './SerialPanel';

export default function ConnectScreen(): ReactElement {
  const link = useTracker((state) => state.link);
  const problem = useTracker((state) => state.problem);
  const [observeOnly, setObserveOnly] = useState(false);
  const [recent = [], reloadRecent] = useLoaded(() => api.call('link.listRecent'));

  function connect(request: ConnectRequest): void {
    // A failure shows in the status, where it stays until the next attempt.
    connectAndLead({ ...request, observeOnly: observeOnly || request.observeOnly }).then(reloadRecent, () => undefined);
  }
  const forget = attempt((address: string) => api.call('link.forgetRecent', { address }).then(reloadRecent));

  return (
    <Screen
      title="Connect"
      tools={
        <Tooltip
          label="Sends queries alone and changes nothing, for use beside a running simulation."
          refProp="rootRef"
        >
          <Switch
            label="Observe only"
            checked={observeOnly}
            onChange={({ target }) => setObserveOnly(target.checked)}
          />
        </Tooltip>
      }
    >
      {link === 'connecting' && (
        <Panel>
          <OperationProgress waitingText="Connecting" />
        </Panel>
      )}
      {link === 'connected' && <ConnectedPanel />}
      {link === 'disconnected' && problem && (
        <FailedConnection problem={problem} connect={connect} isObserving={observeOnly} />
      )}
      <SimpleGrid cols={2} spacing={10}>
        <Stack gap={10}>
          <SerialPanel connect={connect} />
          <NetworkPanel connect={connect} />
        </Stack>
        <Stack gap={10}>
          <Panel title="Simulated sites" flush>
            {SITE_NAMES.map((name) => (
              <Choice
                key={name}
                title={name}
                detail={SITES[name].description}
                onClick={() => connect({ address: `sim:${name}` })}
              />
            ))}
          </Panel>
          <Panel title="Recent trackers" flush>
            {recent.length === 0 && (
              <Empty title="None yet">
                Trackers that you connect to are listed here. With none at hand, try a simulated site.
              </Empty>
            )}
            {recent.map(({ model, lastSeen, address, baud, framing, observeOnly: wasObserving }) => (
              <Group key={address} gap={0} wrap="nowrap" pos="relative">
                <Choice
                  title={address}
                  detail={`${model}, ${formatTime(lastSeen)}${wasObserving ? ', observe only' : ''}`}
                  onClick={() => connect({ address, framing, baud, observeOnly: wasObserving })}
                />
                <CloseButton
                  size="sm"
                  pos="absolute"
                  right={32}
                  aria-label={`Forget ${address}`}
                  onClick={() => forget(address)}
                />
              </Group>
            ))}
          </Panel>
        </Stack>
      </SimpleGrid>
    </Screen>
  );
}

function Choice({ title, detail, onClick }: { title: string; detail: string; onClick: () => void }): ReactElement {
  return (
    <UnstyledButton className="row-button" onClick={onClick}>
      <Group gap="xs" wrap="nowrap">
        <Text span fw={600} miw={52}>
          {title}
        </Text>
        <Text span c="dimmed" flex={1} pr={24} truncate>
          {detail}
        </Text>
        <IconChevronRight size={15} color="var(--muted)" />
      </Group>
    </UnstyledButton>
  );
}

function ConnectedPanel(): ReactElement {
  const { tracker, request, settings, source } = useTracker();
  const gaps = settings ? gapsInBackup(settings) : [];
  const discCount = settings?.discs?.length;
  const isEmpty = !!tracker && discCount === 0;
  return (
    <Panel>
      <Group gap="xs">
        <Stack gap={0} flex={1}>
          <Text fw={600} component="div">
            <Mark tone="good">
              Connected to {tracker?.name ?? tracker?.model ?? `the ${source ?? ''}`} on {request?.address}
            </Mark>
          </Text>
          {settings && tracker && (
            <Text c="dimmed" pl={21}>
              Firmware {tracker.firmware}, {countOf(enabledStations(settings).length, 'station')} on,{' '}
              {discCount
                ? countOf(discCount, 'disc')
                : settings.discs
                  ? 'no constellation yet'
                  : 'constellation not readable'}
              {gaps.length > 0 && `. Backups will lack: ${gaps.join(', ')}.`}
            </Text>
          )}
        </Stack>
        {tracker && (
          <Button variant={isEmpty ? 'filled' : 'default'} onClick={() => goTo('commission')}>
            Commission it
          </Button>
        )}
        <Button variant={isEmpty ? 'default' : 'filled'} onClick={() => goTo('live')}>
          Show live data
        </Button>
        {tracker && (
          <Button variant="default" onClick={() => goTo('scripts')}>
            Load a script
          </Button>
        )}
        {tracker && <ProbeDialog />}
        <Button variant="default" onClick={attempt(leaveTracker)}>
          Disconnect
        </Button>
      </Group>
    </Panel>
  );
}
