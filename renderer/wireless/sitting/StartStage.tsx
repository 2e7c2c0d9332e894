import { Button, Group, Radio, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { DEFAULT_TCP_PORT } from '#shared/api/address';
import type { RelayRequest } from '#shared/api/relay';
import { NumberBox } from '../../kit/inputs';
import { Mark } from '../../kit/Mark';
import { attempt } from '../../kit/notify';
import { PortInput } from '../../widgets/PortInput';
import { useLearning } from '../learn-store';
import { Footer } from './Footer';
import { closeSitting, pickRecording, startSitting } from './sitting-store';

const EVERY_ADDRESS = '0.0.0.0';
const PLACES = [
  { value: 'here', label: 'On this computer' },
  { value: 'network', label: 'On another computer, over the network' },
  { value: 'serial', label: 'On another computer, through a null-modem cable to a second serial port' },
] as const;

type Place = (typeof PLACES)[number]['value'];

function learnFromLog(): void {
  closeSitting();
  useLearning.setState({ step: 'choose' });
}

export function StartStage(): ReactElement {
  const [place, setPlace] = useState<Place>('here');
  const [tcpPort, setTcpPort] = useState<number>(DEFAULT_TCP_PORT);
  const [path, setPath] = useState('');
  const isFilledIn = place === 'serial' ? path.trim() !== '' : Number.isInteger(tcpPort);
  const request: RelayRequest = {
    listen: place === 'serial' ? path : String(tcpPort),
    host: place === 'network' ? EVERY_ADDRESS : undefined,
  };
  return (
    <>
      <Text>
        ISDEMO talks to the tracker through Sextant, which watches while you set two ports, search, and change the mode
        and the volume. It takes about five minutes, and the radios will not track meanwhile. Sextant backs up first,
        but cannot read the radios yet, so <b>you will need to put them back</b> afterwards.
      </Text>
      <Radio.Group label="Where does ISDEMO run?" value={place} onChange={setPlace}>
        <Stack gap={8} mt={8}>
          {PLACES.map((each) => (
            <Radio key={each.value} {...each} />
          ))}
        </Stack>
      </Radio.Group>
      <Group gap="sm" wrap="nowrap">
        {place === 'serial' ? (
          <Group w={280}>
            <PortInput label="Second serial port" value={path} onChange={setPath} />
          </Group>
        ) : (
          <>
            <Text component="label" htmlFor="sitting-port">
              TCP port
            </Text>
            <NumberBox id="sitting-port" w={80} allowDecimal={false} value={tcpPort} onChange={setTcpPort} />
          </>
        )}
        {place === 'network' && (
          <Mark tone="warning">Until the relay stops, anyone on the network can change or reset the tracker.</Mark>
        )}
      </Group>
      <Footer
        left={
          <>
            <Button variant="default" onClick={attempt(pickRecording)}>
              From a recording…
            </Button>
            <Button variant="default" onClick={learnFromLog}>
              From the command log…
            </Button>
          </>
        }
      >
        <Button variant="default" onClick={closeSitting}>
          Cancel
        </Button>
        <Button disabled={!isFilledIn} onClick={attempt(() => startSitting(request))}>
          Start the relay
        </Button>
      </Footer>
    </>
  );
}
