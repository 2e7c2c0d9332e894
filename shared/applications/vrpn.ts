import { range } from '../common/numbers';
import { stationField, systemField } from '../config/fields';
import { enabledStations } from '../config/settings';
import { command, formatCommand } from '../protocol/commands';
import { fileOf, heading, plainPortName } from './config-text';
import { commonNeeds, lineNeeds, nameStations, restartRisk, SHARE_INSTEAD, switchStations, withFix } from './needs';
import { overwriteOf } from './overwrites';
import type { ApplicationFinding, Installation, Overwrite, Program } from './set-up';

const NAME = 'VRPN';
const LAST_STATION = 4;
const TRACKER = 'Tracker0';
/** For each of the two joystick axes: its least value, the ends of its dead zone, and its greatest value. */
const JOYSTICK_RANGES = '-1.0 0.0 0.0 1.0 -1.0 0.0 0.0 1.0';
/** `COM10` and above, which Windows opens only as `\\.\COM10`. */
const HIGH_COM_PORT = /^COM\d{2,}$/;

interface Stations {
  served: number[];
  beyond: number[];
  wands: number[];
}

/** VRPN's Fastrak driver, which needs none of the maker's software. */
export const vrpn: Program = {
  name: NAME,
  links: ['serial'],
  setUp(installation) {
    const enabled = enabledStations(installation.settings);
    const served = enabled.filter((station) => station <= LAST_STATION);
    const stations = {
      served,
      beyond: enabled.filter((station) => station > LAST_STATION),
      wands: served.filter((station) => installation.wands.includes(station)),
    };
    return {
      config: configOf(installation, stations),
      findings: findingsOf(installation, stations),
      overwrites: overwritesOf(installation, stations),
      carried: ['Position units: inches, whatever another program has left'],
    };
  },
};

function configOf(installation: Installation, { served, beyond, wands }: Stations): string {
  const { route } = installation;
  if (route.kind !== 'serial') throw new RangeError('VRPN takes a serial port.');
  const path = plainPortName(route.path);
  const port = HIGH_COM_PORT.test(path) ? `\\\\.\\${path}` : path;
  const commands = [command('U'), ...switchStations(beyond, false)].map(formatCommand);
  const wandName = (station: number): string => `Wand${wands.indexOf(station)}`;
  const wandLines = wands.map((station) => `Wand ${wandName(station)} ${station - 1} ${JOYSTICK_RANGES}`);
  // A line that ends in \ is followed by a command, and one that ends in / by a device. A command is sent as it
  // stands, so no space comes before its mark.
  const device = [`vrpn_Tracker_Fastrak ${TRACKER} ${port} ${route.line.baud} `, ...commands].join('\\\n');
  return fileOf([
    heading(installation),
    ...served.map((station) => {
      const controls = wands.includes(station) ? `, with its buttons and joystick as ${wandName(station)}` : '';
      return `# Station ${station} is sensor ${station - 1} of ${TRACKER}${controls}.`;
    }),
    '# U sets inches, which this driver assumes and never asks for.',
    ...(beyond.length > 0 ? [`# The l commands turn off ${nameStations(beyond)}, which it cannot read.`] : []),
    wandLines.length > 0 ? `${device}/\n${wandLines.join(' /\n')}` : device,
  ]);
}

/** Position, quaternion, a wand's buttons and joystick, and a space. */
function outputListOf(station: number, { wands }: Stations): number[] {
  return wands.includes(station) ? [2, 11, 22, 23, 0] : [2, 11, 0];
}

function findingsOf(installation: Installation, stations: Stations): ApplicationFinding[] {
  const { settings, route } = installation;
  const { served, beyond } = stations;
  const outputLists = served.map((station) => outputListOf(station, stations));
  return [
    ...commonNeeds(NAME, installation),
    ...(beyond.length > 0 ? [stationsBeyondReach(beyond)] : []),
    ...(settings.system.units === 'centimetres' ? [inCentimetres()] : []),
    ...lineNeeds(route, outputLists),
    restartRisk(NAME, 'on its third attempt to start', installation),
  ];
}

function stationsBeyondReach(beyond: readonly number[]): ApplicationFinding {
  const finding: ApplicationFinding = {
    severity: 'error',
    code: 'stations-above-4',
    message:
      `VRPN's driver stops at station ${LAST_STATION}, and loses step on records from ${nameStations(beyond)}. ` +
      'This configuration turns those off whenever VRPN starts.',
    remedy: `To keep them, do without the driver: ${SHARE_INSTEAD}`,
  };
  return withFix(finding, `Turn off ${nameStations(beyond)}`, switchStations(beyond, false));
}

function inCentimetres(): ApplicationFinding {
  const finding: ApplicationFinding = {
    severity: 'warning',
    code: 'needs-inches',
    message: 'The tracker reports centimetres, which VRPN takes for inches: positions come out 2.54 times too large.',
    remedy: 'This configuration sets inches whenever VRPN starts. One without its U line needs the fix.',
  };
  return withFix(finding, 'Set inches', [command('U')]);
}

function overwritesOf({ settings }: Installation, stations: Stations): Overwrite[] {
  return [
    ...range(1, LAST_STATION).flatMap((station) =>
      overwriteOf(settings, stationField(station, 'outputList'), outputListOf(station, stations)),
    ),
    ...stations.beyond.flatMap((station) => overwriteOf(settings, stationField(station, 'enabled'), false)),
    ...overwriteOf(settings, systemField('format'), 'binary'),
    ...overwriteOf(settings, systemField('units'), 'inches'),
    ...overwriteOf(settings, systemField('outputMode'), 'continuous'),
  ];
}
