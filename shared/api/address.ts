import { badInput } from '../common/errors';
import { printable } from '../common/text';
import { DEFAULT_SITE, isSiteName, SITE_NAMES, type SiteName } from '../simulator/sites';

export const DEFAULT_TCP_PORT = 5005;
export const DEFAULT_UDP_PORT = 5001;

export type Address =
  | { kind: 'sim'; site: SiteName }
  | { kind: 'tcp' | 'udp'; host: string; port: number }
  | { kind: 'serial'; path: string };

const FORMS = 'Use sim[:site], tcp://host[:port], udp://[address]:port, or a serial port such as /dev/ttyUSB0 or COM3.';

export function parseAddress(text: string): Address {
  if (/^sim(:|$)/.test(text)) return { kind: 'sim', site: parseSiteName(text.slice(4) || DEFAULT_SITE) };

  const network = /^(tcp|udp):\/\/(?:\[([\da-f:.]+)\]|([\w.-]*))(?::(\d{1,5}))?\/?$/i.exec(text);
  if (network) {
    const kind = network[1]?.toLowerCase() === 'udp' ? 'udp' : 'tcp';
    const host = network[2] ?? network[3] ?? '';
    const port = Number(network[4] ?? (kind === 'tcp' ? DEFAULT_TCP_PORT : DEFAULT_UDP_PORT));
    if (port >= 1 && port <= 65535 && (host || kind === 'udp')) return { kind, host, port };
  }
  if (text.includes('://')) throw badInput(`"${printable(text, 80)}" is not a tracker address.`, FORMS);
  if (/^\d+(\.\d+){3}(:\d+)?$/.test(text)) throw badInput(`A network address needs its scheme: tcp://${text}.`);

  // serialport adds the \\.\ prefix that COM10 and above need, so a typed one is dropped.
  const windowsPort = /^(?:\\\\\.\\)?(COM\d+):?$/i.exec(text)?.[1];
  // On macOS a tty.* device waits for a carrier signal that a tracker never raises.
  return { kind: 'serial', path: windowsPort?.toUpperCase() ?? text.replace(/^\/dev\/tty\./, '/dev/cu.') };
}

export function parseSiteName(name: string): SiteName {
  if (isSiteName(name)) return name;
  throw badInput(`There is no simulated site "${printable(name, 40)}".`, `Choose one of ${SITE_NAMES.join(', ')}.`);
}

export function formatAddress(address: Address): string {
  if (address.kind === 'sim') return `sim:${address.site}`;
  if (address.kind === 'serial') return address.path;
  return `${address.kind}://${address.host.includes(':') ? `[${address.host}]` : address.host}:${address.port}`;
}
