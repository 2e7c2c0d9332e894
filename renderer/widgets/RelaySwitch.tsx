import { Checkbox, Group, Stack, Switch, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { DEFAULT_TCP_PORT } from '#shared/api/address';
import type { RelayStatus } from '#shared/api/relay';
import { countOf } from '#shared/common/text';
import { api } from '../client/api';
import { useRelay } from '../client/relay';
import { useIsConnected } from '../client/tracker-store';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { OperationProgress } from './OperationProgress';
import { RelayOutcome } from './RelayOutcome';
import { RelaySaveButton } from './RelaySaveButton';

const EVERY_ADDRESS = '0.0.0.0';

/** Turns the relay on and off, and shows who uses it and what they changed. */
export function RelaySwitch(): ReactElement {
  const status = useRelay();
  const { state, result, warnings } = status;
  const isConnected = useIsConnected();
  const [listen, setListen] = useState(String(DEFAULT_TCP_PORT));
  const [isOpenToOthers, setIsOpenToOthers] = useState(false);
  const isTcp = /^\s*\d+\s*$/.test(listen);
  const host = isTcp && isOpenToOthers ? EVERY_ADDRESS : undefined;
  const canStart = state === 'off' && isConnected && listen.trim() !== '';
  const toggle = attempt(() => (state === 'off' ? api.call('relay.start', { listen, host }) : api.call('relay.stop')));

  return (
    <Stack gap={8}>
      <Group gap="md" mih={30}>
        <Switch
          label="Relay"
          checked={state === 'starting' || state === 'running'}
          disabled={!canStart && state !== 'running'}
          onChange={toggle}
        />
        {state === 'off' && (
          <>
            <Group gap={6} wrap="nowrap">
              <Text component="label" htmlFor="relay-listen">
                TCP or serial port
              </Text>
              <TextInput id="relay-listen" w={130} value={listen} onChange={({ target }) => setListen(target.value)} />
            </Group>
            <Checkbox
              label="Allow other computers"
              checked={host !== undefined}
              disabled={!isTcp}
              onChange={({ target }) => setIsOpenToOthers(target.checked)}
            />
            <Text c="dimmed" flex={1} miw={200}>
              {isConnected
                ? 'Lets ISDEMO or a driver use the tracker through Sextant.'
                : 'Connect to a tracker to let another program use it through Sextant.'}
            </Text>
          </>
        )}
        {state === 'running' && <Running status={status} />}
        {(state === 'running' || (state === 'off' && result)) && <RelaySaveButton />}
      </Group>
      {state === 'off' && host && (
        <Mark tone="warning">Anyone on the network will be able to change or reset the tracker.</Mark>
      )}
      {state === 'starting' && <OperationProgress waitingText="Starting the relay" />}
      {state === 'stopping' && <OperationProgress waitingText="Finding what has changed" />}
      {warnings.map((warning) => (
        <Mark key={warning} tone="warning">
          {warning}
        </Mark>
      ))}
      {state === 'off' && result && <RelayOutcome result={result} />}
    </Stack>
  );
}

function Running({ status }: { status: RelayStatus }): ReactElement {
  const { address = '', baud, client, isTrackerLost, bytesFromProgram, bytesFromTracker } = status;
  return (
    <>
      <Text>
        Listening on <b className="mono">{address}</b>
        {baud !== undefined && ` at ${baud} baud`}
      </Text>
      <span role="status">
        {isTrackerLost ? (
          <Mark tone="error">Waiting for the tracker</Mark>
        ) : (
          <Mark tone={client ? 'good' : 'idle'}>{client ? `Program at ${client}` : 'Waiting for a program'}</Mark>
        )}
      </span>
      <Text c="dimmed" flex={1} miw={200}>
        {countOf(bytesFromProgram, 'byte')} to the tracker, {countOf(bytesFromTracker, 'byte')} back
      </Text>
    </>
  );
}
