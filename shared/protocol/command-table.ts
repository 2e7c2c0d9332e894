import { range } from '../common/numbers';
import { axesFromPoints } from '../common/rotation';
import { vec3At } from '../common/vector';
import { MAX_DISCS } from './disc';
import { choice, decimals, integer, type Argument, type CommandSpec } from './command-spec';
import { MAX_OUTPUT_ITEMS, OUTPUT_ITEM_NUMBERS } from './output-items';

export const BAUD_RATES = [300, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200] as const;
const MIN_GENLOCK_RATE_HZ = 30;
/** The guide describes the protocol from this version on (p63). */
const GUIDE_FIRMWARE = '4.20';

const DISC_NUMBER = integer('number', 1, MAX_DISCS);
const DISC_ID = integer('id', 0, 99999);
const FILTER = { parameters: decimals('F FLow FHigh factor', 1, 2), counts: [0, 4], evidence: 'driver' } as const;

function checkAlignment(args: readonly Argument[]): string | undefined {
  const points = args.map(Number);
  const axes = axesFromPoints(vec3At(points, 0), vec3At(points, 3), vec3At(points, 6));
  return axes ? undefined : 'the three points lie on one line, so they define no frame';
}

function checkEnvelope(args: readonly Argument[]): string | undefined {
  const axis = ['X', 'Y', 'Z'].find((_, index) => Number(args[index]) <= Number(args[index + 3]));
  return axis && `${axis}max must be greater than ${axis}min`;
}

function checkGenlock([state, rateHz]: readonly Argument[]): string | undefined {
  const tooSlow = state !== 0 && Number(rateHz) < MIN_GENLOCK_RATE_HZ;
  return tooSlow ? `the rate must be at least ${MIN_GENLOCK_RATE_HZ} Hz` : undefined;
}

const OUTPUT_COMMANDS = {
  P: {
    title: 'Poll',
    help: 'Asks for one data record from each station that is on.',
    immediate: true,
    reply: 'data',
    evidence: 'guide',
    page: 63,
  },
  C: {
    title: 'Continuous output',
    help: 'Streams data records without being asked.',
    immediate: true,
    evidence: 'guide',
    page: 63,
  },
  c: {
    title: 'Polled output',
    help: 'Sends data records only in answer to P.',
    immediate: true,
    evidence: 'guide',
    page: 63,
  },
  F: {
    title: 'ASCII format',
    help: 'Writes the numbers in data records as text.',
    immediate: true,
    evidence: 'guide',
    page: 67,
  },
  f: {
    title: 'Binary format',
    help: 'Writes the numbers in data records as 32-bit floats.',
    immediate: true,
    evidence: 'guide',
    page: 67,
  },
  U: { title: 'Inches', help: 'Reports positions in inches.', immediate: true, evidence: 'guide', page: 66 },
  u: { title: 'Centimetres', help: 'Reports positions in centimetres.', immediate: true, evidence: 'guide', page: 66 },
  '^S': { title: 'Suspend output', help: 'Holds back data until ^Q.', immediate: true, evidence: 'guide', page: 66 },
  '^Q': { title: 'Resume output', help: 'Undoes ^S.', immediate: true, evidence: 'guide', page: 66 },
  MT: { title: 'Time in milliseconds', help: 'Time stamps count milliseconds.', evidence: 'guide', page: 72 },
  Mt: { title: 'Time in microseconds', help: 'Time stamps count microseconds.', evidence: 'guide', page: 72 },
  MZ: { title: 'Zero the clock', help: 'Time stamps restart from zero.', evidence: 'guide', page: 72 },
} as const satisfies Record<string, CommandSpec>;

const STATION_COMMANDS = {
  l: {
    title: 'Station on or off',
    help: 'Turns a station on (1) or off (0). l* lists all 32.',
    station: 'any',
    parameters: [choice('state', 0, 1)],
    reply: 'station-states',
    evidence: 'guide',
    page: 66,
  },
  O: {
    title: 'Output list',
    help: "Chooses the items in a station's data records, in order.",
    station: 'required',
    parameters: range(1, MAX_OUTPUT_ITEMS).map(() => choice('item', ...OUTPUT_ITEM_NUMBERS)),
    counts: range(0, MAX_OUTPUT_ITEMS),
    reply: 'output-list',
    evidence: 'guide',
    page: 67,
  },
  A: {
    title: 'Alignment frame',
    help: 'Reports the station in a frame given by its origin, a point on +X and a point on +Y.',
    station: 'required',
    parameters: decimals('Ox Oy Oz Xx Xy Xz Yx Yy Yz', 9999.99, 2, 'cm'),
    check: checkAlignment,
    reply: 'alignment',
    evidence: 'guide',
    page: 64,
  },
  R: {
    title: 'Reset alignment',
    help: "Reports the station in the constellation's own frame.",
    station: 'required',
    evidence: 'guide',
    page: 64,
  },
  G: {
    title: 'Boresight reference',
    help: 'The angles that the next boresight takes as zero.',
    station: 'required',
    parameters: decimals('yaw pitch roll', 360, 2, '°'),
    reply: 'boresight-reference',
    evidence: 'guide',
    page: 64,
  },
  B: {
    title: 'Boresight (Fastrak mode)',
    help: "Zeroes the station's angles after MBF. No effect after MBI.",
    station: 'required',
    evidence: 'guide',
    page: 65,
  },
  b: {
    title: 'Unboresight (Fastrak mode)',
    help: 'Undoes B and clears the reference angles. No effect after MBI.',
    station: 'required',
    evidence: 'guide',
    page: 65,
  },
  MB: {
    title: 'Boresight (2.x mode)',
    help: "Zeroes the station's angles after MBI. No effect after MBF.",
    station: 'required',
    evidence: 'guide',
    page: 65,
  },
  Mb: {
    title: 'Unboresight (2.x mode)',
    help: 'Undoes MB and clears the reference angles. No effect after MBF.',
    station: 'required',
    evidence: 'guide',
    page: 65,
  },
  MBF: { title: 'Fastrak boresight mode', help: 'Makes B and b the boresight commands.', evidence: 'guide', page: 65 },
  MBI: {
    title: 'Firmware 2.x boresight mode',
    help: 'Makes MB and Mb the boresight commands.',
    evidence: 'guide',
    page: 65,
  },
  N: {
    title: 'Tip offset',
    help: "Moves the tracked point along the station's own axes.",
    station: 'required',
    parameters: decimals('x y z', 999.999, 3, 'cm'),
    reply: 'tip-offset',
    evidence: 'guide',
    page: 70,
  },
  V: {
    title: 'Envelope',
    help: 'Position is tracked only inside this box.',
    station: 'required',
    parameters: decimals('Xmax Ymax Zmax Xmin Ymin Zmin', 999.99, 2, 'm'),
    check: checkEnvelope,
    reply: 'envelope',
    evidence: 'guide',
    page: 71,
  },
  H: {
    title: 'Hemisphere',
    help: 'Stored for Fastrak software. It does not affect tracking.',
    station: 'required',
    parameters: decimals('x y z', 999.99, 2),
    reply: 'hemisphere',
    evidence: 'guide',
    page: 71,
  },
  Ms: {
    title: 'Station status',
    help: 'Asks for the enhancement level and compass mode.',
    station: 'required',
    reply: 'station-status',
    evidence: 'guide',
    page: 75,
  },
  Mp: {
    title: 'Prediction',
    help: 'Predicts motion this far ahead. Up to 50 ms is useful.',
    station: 'required',
    parameters: [integer('interval', 0, 99, 'ms')],
    reply: 'prediction',
    evidence: 'guide',
    page: 75,
  },
  MF: {
    title: 'Enhancement',
    help: '0 is the most accurate, 1 reduces jitter, 2 hides corrections from a headset.',
    station: 'required',
    parameters: [choice('level', 0, 1, 2)],
    evidence: 'guide',
    page: 76,
  },
  MH: {
    title: 'Compass',
    help: '0 off, 1 partial, 2 full. For InertiaCubes only.',
    station: 'required',
    parameters: [choice('mode', 0, 1, 2)],
    evidence: 'guide',
    page: 76,
  },
  Mh: { title: 'Compass off', help: 'The same as MH with mode 0.', station: 'required', evidence: 'guide', page: 77 },
  MQ: {
    title: 'Sensitivity',
    help: 'How small a rotation registers at enhancement 2. Use 1 (low) to 4.',
    station: 'required',
    parameters: [integer('level', 1, 5)],
    reply: 'sensitivity',
    evidence: 'guide',
    page: 77,
  },
  MAuxInfo: {
    title: 'Auxiliary channels',
    help: 'Asks how many auxiliary inputs and outputs a station has.',
    station: 'required',
    reply: 'aux-info',
    evidence: 'driver',
  },
  MAuxWrite: {
    title: 'Auxiliary output',
    help: 'Sets one byte for each auxiliary output.',
    station: 'required',
    parameters: range(1, 4).map(() => integer('byte', 0, 255)),
    counts: range(1, 4),
    evidence: 'driver',
  },
  x: {
    title: 'Position filter',
    help: 'A Polhemus command that some drivers send. The IS-900 has no such filter.',
    ...FILTER,
  },
  v: {
    title: 'Attitude filter',
    help: 'A Polhemus command that some drivers send. The IS-900 has no such filter.',
    ...FILTER,
  },
} as const satisfies Record<string, CommandSpec>;

const IS600_ONLY = {
  help: 'For the IS-600. An IS-900 reads its microphone layout from the station.',
  hazard: 'never',
  evidence: 'driver',
} as const;

const CONSTELLATION_COMMANDS = {
  MCF: {
    title: 'Disc',
    help: 'Adds or changes a disc, from the next MCe on. Alone, it lists the constellation.',
    parameters: [DISC_NUMBER, ...decimals('x y z', 999.9999, 4, 'm'), ...decimals('nx ny nz', 99.99, 4), DISC_ID],
    counts: [0, 1, 8],
    reply: 'disc',
    queryArguments: 1,
    evidence: 'guide',
    page: 77,
  },
  MCf: {
    title: 'Remove a disc',
    help: 'Removes the disc with this number and ID, from the next MCe on.',
    parameters: [DISC_NUMBER, DISC_ID],
    evidence: 'guide',
    page: 78,
  },
  MCC: {
    title: 'Clear the constellation',
    help: 'Removes every disc, from the next MCe on.',
    evidence: 'guide',
    page: 78,
  },
  MCe: {
    title: 'Apply the constellation',
    help: 'Puts the MC commands sent so far into effect.',
    evidence: 'guide',
    page: 79,
  },
  MCx: {
    title: 'Discard constellation edits',
    help: 'Drops the MC commands sent since the last MCe.',
    evidence: 'guide',
    page: 79,
  },
  MCI: {
    title: 'Inertial sensor',
    help: 'Attaches an inertial sensor to a station, from the next MCe on.',
    station: 'required',
    parameters: [integer('sensor', 0, 32)],
    reply: 'inertial-sensor',
    evidence: 'driver',
  },
  MCi: {
    title: 'Detach inertial sensor',
    help: 'Undoes MCI, from the next MCe on.',
    station: 'required',
    parameters: [integer('sensor', 0, 32)],
    evidence: 'driver',
  },
  MCM: { title: 'Add a microphone', ...IS600_ONLY },
  MCm: { title: 'Remove a microphone', ...IS600_ONLY },
  MCc: { title: 'Clear microphones', ...IS600_ONLY },
  MLB: {
    title: 'Light a disc',
    help: "Lights one disc's LED for about 7 s. No source says whether it takes the disc's number or its ID.",
    parameters: [integer('disc', 0, 99999)],
    since: GUIDE_FIRMWARE,
    evidence: 'driver',
  },
} as const satisfies Record<string, CommandSpec>;

const SYSTEM_COMMANDS = {
  S: {
    title: 'Status',
    help: 'Asks for the model, firmware, format, units and output mode.',
    immediate: true,
    reply: 'status',
    evidence: 'guide',
    page: 66,
  },
  MS: {
    title: 'InterSense status',
    help: 'Asks for the boresight mode, time units and LED state.',
    reply: 'maker-status',
    evidence: 'guide',
    page: 73,
  },
  MP: {
    title: 'Tracking status',
    help: "Asks for each station's state and range counts, the update rate and genlock.",
    reply: 'tracking',
    evidence: 'guide',
    page: 73,
  },
  '^K': {
    title: 'Save',
    help: 'Stores the current settings so that they survive a restart.',
    immediate: true,
    hazard: 'save',
    evidence: 'guide',
    page: 66,
  },
  '^Y': {
    title: 'Restart',
    help: 'Restarts with the saved settings. Unsaved changes are lost.',
    immediate: true,
    hazard: 'reset',
    evidence: 'guide',
    page: 66,
  },
  W: {
    title: 'Factory reset',
    help: 'Erases the current and saved settings, the constellation included.',
    immediate: true,
    hazard: 'reset',
    evidence: 'guide',
    page: 66,
  },
  MConfigLockMode: {
    title: 'Configuration lock',
    help: '0 unlocked, 1 locks the saved settings, 2 also locks the current ones.',
    parameters: [choice('mode', 0, 1, 2)],
    reply: 'lock-mode',
    hazard: 'lock',
    since: GUIDE_FIRMWARE,
    evidence: 'guide',
    page: 74,
  },
  MG: {
    title: 'Genlock',
    help: '0 runs free, 2 follows an external signal, 3 an internal clock.',
    parameters: [
      choice('state', 0, 2, 3),
      { kind: 'decimal', name: 'rate', min: 0, max: 9999.99, decimals: 2, unit: 'Hz' },
    ],
    counts: [0, 1, 2],
    check: checkGenlock,
    reply: 'genlock',
    evidence: 'guide',
    page: 147,
  },
  MGP: {
    title: 'Genlock phase',
    help: 'When in the sync period a record is sent. + and - step to the next point.',
    parameters: [{ ...integer('phase', 0, 100, '%'), words: ['+', '-'] }],
    reply: 'genlock-phase',
    since: GUIDE_FIRMWARE,
    evidence: 'guide',
    page: 148,
  },
  MGS: {
    title: 'Genlock source',
    help: '1 TTL, 2 NTSC.',
    parameters: [choice('source', 1, 2)],
    reply: 'genlock-source',
    since: GUIDE_FIRMWARE,
    evidence: 'guide',
    page: 146,
  },
  ML: {
    title: 'Disc LEDs',
    help: 'Turns the blue LEDs on the strips on (1) or off (0).',
    parameters: [choice('state', 0, 1)],
    evidence: 'guide',
    page: 74,
  },
  MSchAlg: {
    title: 'Beacon scheduler',
    help: 'Picks discs by distance (1), or by distance and direction (2).',
    parameters: [choice('algorithm', 1, 2)],
    reply: 'scheduler',
    since: GUIDE_FIRMWARE,
    evidence: 'guide',
    page: 74,
  },
  MU: {
    title: 'Ultrasonic timeout',
    help: 'Kept for the IS-600. It has no effect on an IS-900.',
    parameters: [integer('interval', 0, 99, 'ms')],
    reply: 'ultrasonic-timeout',
    evidence: 'guide',
    page: 73,
  },
  Mg: {
    title: 'Ultrasonic sensitivity',
    help: 'Kept for the IS-600. It has no effect on an IS-900.',
    parameters: [integer('level', 0, 9)],
    reply: 'ultrasonic-sensitivity',
    evidence: 'guide',
    page: 73,
  },
} as const satisfies Record<string, CommandSpec>;

const ETHERNET = { hazard: 'link', since: GUIDE_FIRMWARE, evidence: 'guide', page: 72 } as const;

const LINK_COMMANDS = {
  o: {
    title: 'Serial settings',
    help: 'Baud rate in hundreds, parity, data bits and hardware handshake.',
    parameters: [
      choice('rate', ...BAUD_RATES.map((baud) => baud / 100)),
      choice('parity', 'N', 'O', 'E'),
      choice('bits', 7, 8),
      choice('handshake', 0, 1),
    ],
    hazard: 'link',
    evidence: 'guide',
    page: 66,
  },
  MEthIp: {
    title: 'IP address',
    help: 'Replacing an address takes a save and a restart.',
    parameters: [{ kind: 'address', name: 'address' }],
    reply: 'ip-address',
    ...ETHERNET,
  },
  MEthSubnet: {
    title: 'Subnet mask',
    help: 'Used in manual Ethernet mode.',
    parameters: [{ kind: 'address', name: 'mask' }],
    ...ETHERNET,
  },
  MEthMode: {
    title: 'Ethernet mode',
    help: '0 off, 1 manual address, 2 DHCP.',
    parameters: [choice('mode', 0, 1, 2)],
    ...ETHERNET,
  },
  MEthTcpPort: {
    title: 'TCP port',
    help: 'The port of the command interface.',
    parameters: [integer('port', 1, 65535)],
    ...ETHERNET,
  },
  MEthUdp: {
    title: 'UDP broadcast',
    help: 'Turns the broadcast of poses on (1) or off (0).',
    parameters: [choice('state', 0, 1)],
    reply: 'udp-state',
    ...ETHERNET,
  },
  MEthUdpPort: {
    title: 'UDP port',
    help: 'The port that poses are broadcast to.',
    parameters: [integer('port', 1001, 65535)],
    reply: 'udp-port',
    ...ETHERNET,
  },
  MEthApply: {
    title: 'Apply Ethernet settings',
    help: 'Puts the Ethernet settings into effect until the next restart.',
    ...ETHERNET,
  },
} as const satisfies Record<string, CommandSpec>;

const DIAGNOSTIC_COMMANDS = {
  ME: {
    title: 'Error list',
    help: 'Asks for the stored errors, one record each.',
    reply: 'system-error',
    evidence: 'guide',
    page: 75,
  },
  MEC: { title: 'Clear errors', help: 'Empties the error list.', evidence: 'guide', page: 75 },
  ME1: {
    title: 'Error reporting on',
    help: 'Sends errors as they happen. It is off again after a restart.',
    evidence: 'guide',
    page: 75,
  },
  ME0: { title: 'Error reporting off', help: 'Only stores errors.', evidence: 'guide', page: 75 },
  MLogOpen: {
    title: 'Command log on',
    help: 'Records every command that the tracker receives.',
    since: GUIDE_FIRMWARE,
    evidence: 'guide',
    page: 75,
  },
  MLogClose: {
    title: 'Command log off',
    help: 'Stops recording and keeps the log.',
    since: GUIDE_FIRMWARE,
    evidence: 'guide',
    page: 75,
  },
  MLogClear: {
    title: 'Clear the command log',
    help: 'Stops recording and deletes the log.',
    since: GUIDE_FIRMWARE,
    evidence: 'guide',
    page: 75,
  },
  MLogState: {
    title: 'Command log state',
    help: 'Asks whether commands are being recorded.',
    reply: 'log-state',
    since: GUIDE_FIRMWARE,
    evidence: 'guide',
    page: 75,
  },
  MLogSend: {
    title: 'Fetch the command log',
    help: 'Asks for the log, one record a command.',
    reply: 'log-entry',
    since: GUIDE_FIRMWARE,
    evidence: 'guide',
    page: 75,
  },
  MSystemTest1: {
    title: 'Self-test 1',
    help: 'Compares the connected hardware with the configuration.',
    reply: 'self-test',
    evidence: 'driver',
  },
  MSystemTest2: {
    title: 'Self-test 2',
    help: 'Measures links, tracking quality and microphone noise. The discs pause meanwhile.',
    reply: 'self-test',
    evidence: 'driver',
  },
  MSystemTest3: {
    title: 'Self-test 3',
    help: 'Searches for wireless stations for about a minute, which can disturb trackers nearby.',
    reply: 'self-test',
    evidence: 'assumed',
    page: 123,
  },
  MInfoSystem: {
    title: 'System information',
    help: 'Asks for hardware details. The layout of the reply is unpublished.',
    reply: 'other',
    since: GUIDE_FIRMWARE,
    evidence: 'driver',
  },
  MInfoStation: {
    title: 'Station information',
    help: 'Asks for hardware details. The layout of the reply is unpublished.',
    station: 'required',
    reply: 'other',
    since: GUIDE_FIRMWARE,
    evidence: 'driver',
  },
  MPortAccess: {
    title: 'Port access',
    help: 'Stops the tracker until someone presses Enter on its front panel.',
    parameters: [integer('port', 1, 8)],
    hazard: 'never',
    evidence: 'guide',
    page: 142,
  },
} as const satisfies Record<string, CommandSpec>;

export const COMMAND_GROUPS = {
  Output: OUTPUT_COMMANDS,
  Stations: STATION_COMMANDS,
  Constellation: CONSTELLATION_COMMANDS,
  System: SYSTEM_COMMANDS,
  'Serial and Ethernet': LINK_COMMANDS,
  Diagnostics: DIAGNOSTIC_COMMANDS,
} as const;

const TABLE = {
  ...OUTPUT_COMMANDS,
  ...STATION_COMMANDS,
  ...CONSTELLATION_COMMANDS,
  ...SYSTEM_COMMANDS,
  ...LINK_COMMANDS,
  ...DIAGNOSTIC_COMMANDS,
};

/** A command's letters as they are typed, with `^K` for control codes. */
export type CommandName = keyof typeof TABLE;

/** The single source for encoding, validation, script checks, completion, help and the protocol page. */
export const COMMANDS: Readonly<Record<CommandName, CommandSpec>> = TABLE;

export const COMMAND_NAMES = Object.keys(TABLE) as CommandName[];
