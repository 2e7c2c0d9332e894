import { LOOPBACK } from '#electron/links/loopback';
import { parseAddress, type Address } from '#shared/api/address';
import type { RelayRequest } from '#shared/api/relay';
import { badInput } from '#shared/common/errors';
import { printable } from '#shared/common/text';

const MAX_PORT = 65_535;
/** "5005", but also a slip such as "-1", "50.05" or "127.0.0.1:5005", which is no serial path either. */
const NUMBER_LIKE = /^[-+\d.:]+$/;

/** Where a relay is asked to listen. */
export function listenAddress({ listen, host }: Pick<RelayRequest, 'listen' | 'host'>): Address {
  if (/^\d+$/.test(listen) && Number(listen) <= MAX_PORT)
    return { kind: 'tcp', host: host ?? LOOPBACK, port: Number(listen) };
  const address = NUMBER_LIKE.test(listen) || listen.includes('://') ? undefined : parseAddress(listen);
  if (address?.kind !== 'serial') {
    throw badInput(
      `The relay cannot listen on "${printable(listen, 60)}".`,
      `Give a TCP port from 0 to ${MAX_PORT}, or a serial port such as /dev/ttyUSB1 or COM4.`,
    );
  }
  if (host) throw badInput(`${address.path} is a serial port, and a host goes with a TCP port only.`);
  return address;
}
