import { isAbsolute, resolve } from 'node:path';
import { DEFAULT_TCP_PORT, parseAddress, type Address } from '#shared/api/address';
import type { SetUpRequest } from '#shared/api/applications';
import { SHARE_INSTEAD } from '#shared/applications/needs';
import type { ApplicationFinding, Program, Route } from '#shared/applications/set-up';
import type { SerialSettings } from '#shared/config/settings';
import { FACTORY_SERIAL } from '#shared/config/system-settings';

const FIRST_SERIAL_PORT = process.platform === 'win32' ? 'COM1' : '/dev/ttyS0';
const LINK_NAMES = { serial: 'a serial port', tcp: 'TCP', udp: 'UDP' } as const;

/** Sextant's own link. */
export interface OwnLink {
  address: Address;
  serial?: SerialSettings;
}

export interface ChosenRoute {
  route: Route;
  /** What had to be assumed. */
  findings: ApplicationFinding[];
}

/** The way that the user named, or else Sextant's own. Where the program cannot take it, a serial port stands in. */
export function chooseRoute(program: Program, { port, baud }: SetUpRequest, own: OwnLink): ChosenRoute {
  const findings: ApplicationFinding[] = [];
  let address = port ? parseAddress(port) : withFullPath(own.address);
  if (address.kind === 'sim') {
    address = { kind: 'tcp', host: '127.0.0.1', port: DEFAULT_TCP_PORT };
    findings.push({
      severity: 'warning',
      code: 'built-in-simulator',
      message: 'No other program can reach the simulator inside Sextant.',
      remedy: `"sextant simulate" runs one on port ${DEFAULT_TCP_PORT}, and "sextant share" serves this one.`,
    });
  }
  if (address.kind !== 'serial') {
    if (program.links.includes(address.kind)) return { route: address, findings };
    const links = program.links.map((kind) => LINK_NAMES[kind]).join(' or ');
    findings.push({
      severity: port ? 'error' : 'warning',
      code: 'link-unsupported',
      message: `${program.name} needs ${links}, not ${LINK_NAMES[address.kind]}. ${FIRST_SERIAL_PORT} is a guess.`,
      remedy: `Name the port on the application's computer (--port), or do without the driver: ${SHARE_INSTEAD}`,
    });
  }
  const line = own.serial ?? { ...FACTORY_SERIAL, baud: baud ?? FACTORY_SERIAL.baud };
  if (!own.serial && !baud)
    findings.push({
      severity: 'info',
      code: 'baud-assumed',
      message: `The serial rate cannot be read over this link, so the factory's ${line.baud} baud is assumed.`,
      remedy: "If the tracker's front panel shows another, give that (--baud).",
    });
  const path = address.kind === 'serial' ? address.path : FIRST_SERIAL_PORT;
  return { route: { kind: 'serial', path, line }, findings };
}

/** The application runs in another folder. */
function withFullPath(address: Address): Address {
  const isRelative = address.kind === 'serial' && process.platform !== 'win32' && !isAbsolute(address.path);
  return isRelative && !address.path.startsWith('COM') ? { ...address, path: resolve(address.path) } : address;
}
