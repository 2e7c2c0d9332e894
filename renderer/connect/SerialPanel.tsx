import { ActionIcon, Autocomplete, Button, Checkbox, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import type { ConnectRequest, Detection } from '#shared/api/connection';
import { BAUD_RATES } from '#shared/protocol/command-table';
import { Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';

type Framing = NonNullable<ConnectRequest['framing']>;

const FRAMINGS = new Map(
  [false, true].flatMap((handshake) =>
    ([8, 7] as const).flatMap((dataBits) =>
      (['none', 'even', 'odd'] as const).map((parity): [string, Framing] => [
        `${dataBits}${parity.charAt(0).toUpperCase()}1${handshake ? ' RTS/CTS' : ''}`,
        { dataBits, parity, handshake },
      ]),
    ),
  ),
);

export function SerialPanel({ connect }: { connect: (request: ConnectRequest) => void }): ReactElement {
  const [ports = [], listAgain] = useLoaded(() => api.call('link.listPorts'));
  const [path, setPath] = useState('');
  const [baud, setBaud] = useState('Detect');
  const [framing, setFraming] = useState('8N1');
  const [ticked, setTicked] = useState<string[]>([]);
  const [detections, setDetections] = useState<Detection[] | 'running'>([]);
  const toSearch = [...new Set([...ticked, path.trim()])].filter(Boolean);

  const detect = attempt(async () => {
    setDetections('running');
    let found: Detection[] = [];
    try {
      found = await api.call('link.detect', { paths: toSearch, framing: FRAMINGS.get(framing) });
    } finally {
      setDetections(found);
    }
  });

  return (
    <Panel
      title="Serial port"
      tools={
        <ActionIcon variant="subtle" color="gray" aria-label="List the ports again" onClick={listAgain}>
          <IconRefresh size={16} />
        </ActionIcon>
      }
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          connect({ address: path, baud: Number(baud) || undefined, framing: FRAMINGS.get(framing) });
        }}
      >
        <Group gap="xs" align="flex-end" wrap="nowrap">
          <Autocomplete
            flex={1}
            label="Port"
            placeholder="COM3 or /dev/ttyUSB0"
            data={ports.map((port) => port.path)}
            value={path}
            onChange={setPath}
          />
          <NativeSelect
            label="Baud"
            data={['Detect', ...[...BAUD_RATES].reverse().map(String)]}
            value={baud}
            onChange={({ target }) => setBaud(target.value)}
          />
          <NativeSelect
            label="Framing"
            w={84}
            data={[...FRAMINGS.keys()]}
            value={framing}
            onChange={({ target }) => setFraming(target.value)}
          />
          <Button type="submit" disabled={!path.trim()}>
            Connect
          </Button>
        </Group>
      </form>
      <Checkbox.Group value={ticked} onChange={setTicked} role="group" aria-label="Ports to search">
        <Stack gap={6} mah={110} style={{ overflowY: 'auto' }}>
          {ports.map((port) => (
            <Checkbox key={port.path} value={port.path} label={`${port.path} ${port.description ?? ''}`} />
          ))}
        </Stack>
      </Checkbox.Group>
      <Group gap="xs" wrap="nowrap">
        <Text c="dimmed" flex={1}>
          {ports.length > 0
            ? 'Not sure which? Tick the ports to try. The others are left alone.'
            : 'No serial ports were found. Plug in the adapter, or type its path.'}
        </Text>
        <Button variant="default" disabled={toSearch.length === 0} loading={detections === 'running'} onClick={detect}>
          Find tracker
        </Button>
      </Group>
      {detections !== 'running' &&
        detections.map((detection) =>
          detection.found ? (
            <Group key={detection.path} justify="space-between" wrap="nowrap">
              <Mark tone="good">
                {detection.model} on {detection.path} at {detection.baud} baud
              </Mark>
              <Button
                onClick={() =>
                  connect({ address: detection.path, baud: detection.baud, framing: FRAMINGS.get(framing) })
                }
              >
                Use this one
              </Button>
            </Group>
          ) : (
            <Mark key={detection.path} tone="warning">
              {detection.problem.message} {detection.problem.remedy}
            </Mark>
          ),
        )}
    </Panel>
  );
}
