import { Group, Text } from '@mantine/core';
import { IconCopy } from '@tabler/icons-react';
import { Fragment, type ReactElement } from 'react';
import type { ShareStatus } from '#shared/api/share';
import { countOf } from '#shared/common/text';
import { api } from '../client/api';
import { IconButton } from '../kit/buttons';
import { copyText } from '../kit/clipboard';
import { Mark, type Tone } from '../kit/Mark';
import { useLoaded } from '../kit/use-loaded';
import { useStationFacts } from '../site/use-station-facts';
import { EVERY_ADDRESS, FRAME_LABELS } from './share-choices';

type Outlet = ShareStatus['outlets'][number];

const EVERY_HOST = `@${EVERY_ADDRESS}`;

const LINK_STATES: Record<ShareStatus['link'], { tone: Tone; label: string; advice?: string }> = {
  live: { tone: 'good', label: 'Running' },
  busy: { tone: 'idle', label: 'Paused', advice: 'Poses go out again when Sextant has finished with the tracker.' },
  lost: {
    tone: 'error',
    label: 'Link lost',
    advice: "Check the tracker's power and cable. Clients stay connected, and get no poses until it is back.",
  },
  unrecognised: {
    tone: 'warning',
    label: 'Paused',
    advice: 'This may be another tracker. Answer the question at the top of the window, and poses go out again.',
  },
};

export function ShareFigures({ link, clientCount, rateHz, drops, outlets }: ShareStatus): ReactElement {
  const { tone, label } = LINK_STATES[link];
  const canCountClients = outlets.some(({ protocol }) => protocol === 'vrpn');
  return (
    <>
      <span role="status">
        <Mark tone={tone}>{label}</Mark>
      </span>
      <Group className="figures" gap="lg" ml="auto" wrap="nowrap">
        {canCountClients && <Text>{countOf(clientCount, 'client')}</Text>}
        <Text title="Of all stations together">{Math.round(rateHz)} poses/s</Text>
        <Text c={drops > 0 ? 'var(--warning)' : undefined} title="Samples left out for a client that could not keep up">
          {drops} dropped
        </Text>
      </Group>
    </>
  );
}

/** What to give each kind of client, and which stations they get. */
export function ShareOutlets({ link, outlets, frame = 'tracker', stations, lostStations }: ShareStatus): ReactElement {
  const { tone, advice } = LINK_STATES[link];
  const [ownAddresses = []] = useLoaded(() => api.call('link.ownAddresses'));
  return (
    <>
      <div className="share-outlets">
        {outlets.map((outlet) => (
          <Fragment key={outlet.protocol}>
            <Text>{outlet.protocol === 'vrpn' ? 'In a VRPN client' : 'In isports.ini'}</Text>
            <div>
              {textsToType(outlet, ownAddresses).map((text) => (
                <Group key={text} gap="xs" wrap="nowrap" justify="space-between">
                  <b className="mono">{text}</b>
                  <IconButton icon={IconCopy} label={`Copy ${text}`} onClick={() => copyText(text, text)} />
                </Group>
              ))}
            </div>
            <Text c="dimmed" lineClamp={2}>
              {outlet.protocol === 'vrpn'
                ? `${FRAME_LABELS[frame]}. ${describeClients(outlet)}`
                : `Packets go to ${outlet.address}.`}
            </Text>
          </Fragment>
        ))}
      </div>
      {advice ? <Mark tone={tone}>{advice}</Mark> : <Stations stations={stations} lostStations={lostStations} />}
    </>
  );
}

/** A server that listens everywhere is reached at any of this computer's addresses. */
function textsToType({ protocol, address, port }: Outlet, ownAddresses: readonly string[]): string[] {
  if (protocol !== 'vrpn') return [`Port1 = ${port}`];
  if (!address.includes(EVERY_HOST)) return [address];
  const hosts = ownAddresses.length > 0 ? ownAddresses : ['localhost'];
  return hosts.map((host) => address.replace(EVERY_HOST, `@${host}`));
}

function describeClients({ clients, address }: Outlet): string {
  if (clients.length > 0) return `Serving ${clients.join(', ')}`;
  return address.includes(EVERY_HOST) ? "Use the address on the client's network." : 'Waiting for a client.';
}

function Stations({ stations, lostStations }: Pick<ShareStatus, 'stations' | 'lostStations'>): ReactElement {
  const factsOf = useStationFacts();
  const labelOf = (station: number): string => factsOf(station).cellLabel;
  const named = (list: number[]): string =>
    `${list.length === 1 ? 'station' : 'stations'} ${list.map(labelOf).join(', ')}`;
  if (stations.length + lostStations.length === 0)
    return <Mark tone="idle">No station is heard yet. If that lasts, turn one on in Stations.</Mark>;
  return (
    <Group gap="2px 20px">
      {stations.length > 0 && <Text c="dimmed">Sending {named(stations)}. In VRPN, station 1 is sensor 0.</Text>}
      {lostStations.length > 0 && (
        <Mark tone="warning">No poses of {named(lostStations)}: not tracking. Check the view of the discs.</Mark>
      )}
    </Group>
  );
}
