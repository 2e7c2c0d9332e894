import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { parseAddress } from '#shared/api/address';
import type { RelayStatus } from '#shared/api/relay';
import { api } from '../../client/api';
import { useRelay } from '../../client/relay';
import { Mark, type Tone } from '../../kit/Mark';
import { useLoaded } from '../../kit/use-loaded';

function stateOf({ state, client, isTrackerLost }: RelayStatus): { tone: Tone; label: string } {
  if (state !== 'running') return { tone: 'error', label: 'The relay has stopped' };
  if (isTrackerLost) return { tone: 'error', label: 'Waiting for the tracker' };
  return client ? { tone: 'good', label: 'ISDEMO is connected' } : { tone: 'idle', label: 'Waiting for ISDEMO' };
}

/** In the words of ISDEMO's Communication Setup (guide p110-112). */
function Settings({ address, baud }: { address: string; baud?: number }): ReactElement {
  const [ownAddresses = []] = useLoaded(() => api.call('link.ownAddresses'));
  const listened = parseAddress(address);
  if (listened.kind !== 'tcp')
    return (
      <>
        choose the serial port that is cabled to <b>{address}</b>, and <b>{baud} baud</b>
      </>
    );
  const hosts = listened.host === '0.0.0.0' ? ownAddresses : [listened.host];
  return (
    <>
      choose Ethernet, with <b>Server IP Address {hosts.join(' or ') || 'of this computer'}</b> and{' '}
      <b>Network Port {listened.port}</b>
    </>
  );
}

/** Where to point ISDEMO, and whether it has come. */
export function WhereToConnect(): ReactElement {
  const status = useRelay();
  const { address, baud, warnings } = status;
  const { tone, label } = stateOf(status);
  return (
    <div className="outcome" data-tone={tone} role="status" aria-label="Relay">
      <Mark tone={tone}>
        <b>{label}</b>
      </Mark>
      <div>
        {address && (
          <Text>
            In its Communication Setup, <Settings address={address} baud={baud} />.
          </Text>
        )}
        {warnings.map((warning) => (
          <Text key={warning} c="var(--warning)">
            {warning}
          </Text>
        ))}
      </div>
    </div>
  );
}
