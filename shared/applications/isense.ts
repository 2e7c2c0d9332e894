import { badInput } from '../common/errors';
import { range } from '../common/numbers';
import { commandFor, stationField, systemField } from '../config/fields';
import type { Settings } from '../config/settings';
import { FACTORY_SERIAL } from '../config/system-settings';
import { PHYSICAL_STATIONS } from '../protocol/station';
import { fileOf, plainPortName } from './config-text';
import { commonNeeds, unsavedChanges, withFix } from './needs';
import { overwriteOf } from './overwrites';
import type { ApplicationFinding, Installation, Overwrite, Program, Route } from './set-up';

const NAME = 'the InterSense library';

const OWN_SETTINGS_FILE: ApplicationFinding = {
  severity: 'warning',
  code: 'isense-ini',
  message: "The library also applies isense1.ini from the application's folder, which may override any setting here.",
  remedy: 'Look for that file, and rename it unless it is wanted. Sextant neither reads nor writes one.',
};

const LEAVES_CENTIMETRES: ApplicationFinding = {
  severity: 'info',
  code: 'leaves-centimetres',
  message: "The library leaves the tracker in centimetres, after which VRPN's Fastrak driver is 2.54 times out.",
  remedy: "Sextant's configuration for VRPN sets inches again.",
};

const NEEDS_VERSION_4: ApplicationFinding = {
  severity: 'info',
  code: 'library-version',
  message: 'The library reaches a tracker over the network from version 4. Older ones need a serial port.',
};

/** The maker's closed library, which VRPN's InterSense driver uses too. */
export const isense: Program = {
  name: NAME,
  links: ['serial', 'tcp', 'udp'],
  setUp: (installation) => ({
    // No way to write a comment in this file is known.
    config: fileOf([`Port1 = ${portOf(installation.route)}`]),
    findings: findingsOf(installation),
    overwrites: overwritesOf(installation),
    carried: [],
  }),
};

function portOf(route: Route): string {
  if (route.kind === 'serial') return plainPortName(route.path);
  if (route.kind === 'udp') return String(route.port);
  if (route.host.includes(':'))
    throw badInput('No way is known to write an IPv6 address in isports.ini.', "Give the tracker's IPv4 address.");
  return `${route.host}:${route.port}`;
}

function findingsOf(installation: Installation): ApplicationFinding[] {
  const { settings, route, isUnsaved } = installation;
  return [
    ...commonNeeds(NAME, installation),
    ...(route.kind === 'udp' ? broadcastNeeds(settings, route.port) : [OWN_SETTINGS_FILE, LEAVES_CENTIMETRES]),
    ...(route.kind === 'serial' ? [] : [NEEDS_VERSION_4]),
    ...(isUnsaved ? [unsavedChanges('This tracker has unsaved changes, which its next restart loses.')] : []),
  ];
}

function broadcastNeeds({ system: { udpBroadcast, udpPort } }: Settings, port: number): ApplicationFinding[] {
  const isOff = udpBroadcast === false;
  const isElsewhere = udpPort !== undefined && udpPort !== port;
  if (!isOff && !isElsewhere) return [];
  const broadcast = isOff ? 'is off' : `goes to ${String(udpPort)}`;
  const finding: ApplicationFinding = {
    severity: 'error',
    code: 'no-broadcast',
    message: `The library will listen on UDP port ${port}, but the broadcast ${broadcast}.`,
    remedy: 'A tracker without Ethernet can have "sextant share --udp" send the packets instead.',
  };
  const commands = [commandFor(systemField('udpPort'), port), commandFor(systemField('udpBroadcast'), true)];
  return [withFix(finding, `Broadcast to port ${port}`, commands)];
}

function overwritesOf({ settings, route }: Installation): Overwrite[] {
  // Over UDP it only listens.
  if (route.kind === 'udp') return [];
  const isSlower = route.kind === 'serial' && route.line.baud !== FACTORY_SERIAL.baud;
  const rate = { setting: 'Serial rate', becomes: `${FACTORY_SERIAL.baud} baud` };
  return [
    // Its lists follow from what the application asks for, so none of the tracker's is known to be kept.
    ...range(1, PHYSICAL_STATIONS).flatMap((station) =>
      overwriteOf(settings, stationField(station, 'outputList'), [], 'What the application asks for'),
    ),
    ...overwriteOf(settings, systemField('format'), 'binary'),
    ...overwriteOf(settings, systemField('units'), 'centimetres'),
    ...overwriteOf(settings, systemField('outputMode'), 'polled', 'Continuous, and polled once the application stops'),
    ...(isSlower ? [{ ...rate, current: `${route.line.baud} baud` }] : []),
  ];
}
