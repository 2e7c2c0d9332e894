import { Button, Divider, Group, NumberInput, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { DEFAULT_TCP_PORT, DEFAULT_UDP_PORT, formatAddress } from '#shared/api/address';
import type { ConnectRequest } from '#shared/api/connection';
import { Panel } from '../kit/layout';

export function NetworkPanel({ connect }: { connect: (request: ConnectRequest) => void }): ReactElement {
  const [host, setHost] = useState('');
  const [port, setPort] = useState<number | string>(DEFAULT_TCP_PORT);
  const [udpPort, setUdpPort] = useState<number | string>(DEFAULT_UDP_PORT);
  return (
    <Panel title="Ethernet">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          connect({ address: formatAddress({ kind: 'tcp', host: host.trim(), port: Number(port) }) });
        }}
      >
        <Group gap="xs" align="flex-end" wrap="nowrap">
          <TextInput
            flex={1}
            label="Address"
            placeholder="As on the front panel"
            value={host}
            onChange={({ target }) => setHost(target.value)}
          />
          <NumberInput
            label="TCP port"
            w={84}
            min={1}
            max={65535}
            allowDecimal={false}
            hideControls
            value={port}
            onChange={setPort}
          />
          <Button type="submit" disabled={!host.trim()}>
            Connect
          </Button>
        </Group>
      </form>
      <Text c="dimmed">
        Ethernet is off in a new tracker. Give it an address over serial or on its front panel first.
      </Text>
      <Divider />
      <form
        onSubmit={(event) => {
          event.preventDefault();
          connect({ address: formatAddress({ kind: 'udp', host: host.trim(), port: Number(udpPort) }) });
        }}
      >
        <Group gap="xs" align="flex-end" wrap="nowrap">
          <Text c="dimmed" flex={1}>
            Or only receive its UDP broadcast. With no address, any tracker is heard.
          </Text>
          <NumberInput
            label="UDP port"
            w={84}
            min={1}
            max={65535}
            allowDecimal={false}
            hideControls
            value={udpPort}
            onChange={setUdpPort}
          />
          <Button type="submit" variant="default" w={80}>
            Listen
          </Button>
        </Group>
      </form>
    </Panel>
  );
}
