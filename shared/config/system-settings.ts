import { command } from '../protocol/commands';
import { dottedAddress, oneOf, onOff, readBackTolerance, reading, wholeNumber, type SettingSpec } from './setting-spec';
import type { Genlock, SerialSettings, SystemSettings } from './settings';

const GENLOCK_STATES = ['off', undefined, 'external', 'internal'] as const;
const MEASURED_RATE_TOLERANCE = 0.01;
const PARITY_LETTERS = { none: 'N', odd: 'O', even: 'E' } as const;

export const FACTORY_SERIAL: SerialSettings = { baud: 115200, parity: 'none', dataBits: 8, handshake: false };

/** The tracker measures the rate of its sync signal (guide p144), and may report 59.94 Hz when told 60. */
function isSameSignal(a: Genlock, b: Genlock): boolean {
  return a.state === b.state && Math.abs(a.rateHz - b.rateHz) <= b.rateHz * MEASURED_RATE_TOLERANCE;
}

const genlock: SettingSpec<Genlock> = {
  label: 'Genlock',
  help: 'Ties updates to an external sync signal or an internal clock of at least 30 Hz, so that latency is constant.',
  factory: { state: 'off', rateHz: 60 },
  read: reading('MG', 'genlock', ({ state, rateHz }): Genlock => ({ state: GENLOCK_STATES[state] ?? 'off', rateHz })),
  toCommand: ({ state, rateHz }) =>
    state === 'off' ? command('MG', 0) : command('MG', GENLOCK_STATES.indexOf(state), rateHz),
  fromCommand({ name, args: [code, rateHz] }, previous) {
    const state = name === 'MG' ? GENLOCK_STATES[Number(code)] : undefined;
    return state && { state, rateHz: Number(rateHz ?? previous?.rateHz ?? genlock.factory.rateHz) };
  },
  equal: (a, b) => a.state === b.state && (a.state === 'off' || Math.abs(a.rateHz - b.rateHz) <= readBackTolerance(2)),
  mayDiffer: isSameSignal,
  mayDrift: isSameSignal,
  describe: ({ state, rateHz }) =>
    state === 'off' ? 'Off' : `${state === 'external' ? 'External' : 'Internal'}, ${rateHz} Hz`,
};

const serial: SettingSpec<SerialSettings> = {
  label: 'Serial line',
  help: "The rate and framing of the tracker's host port.",
  factory: FACTORY_SERIAL,
  toCommand: ({ baud, parity, dataBits, handshake }) =>
    command('o', baud / 100, PARITY_LETTERS[parity], dataBits, Number(handshake)),
  fromCommand({ name, args: [rate, letter, bits, handshake] }) {
    if (name !== 'o') return undefined;
    const parity = (['odd', 'even'] as const).find((each) => PARITY_LETTERS[each] === letter) ?? 'none';
    return { baud: Number(rate) * 100, parity, dataBits: bits === 7 ? 7 : 8, handshake: handshake === 1 };
  },
  equal: (a, b) => serial.describe(a) === serial.describe(b),
  describe: ({ baud, parity, dataBits, handshake }) =>
    `${baud} baud, ${dataBits}${PARITY_LETTERS[parity]}1${handshake ? ', handshake' : ''}`,
};

export const SYSTEM_SETTINGS: { [Key in keyof SystemSettings]: SettingSpec<SystemSettings[Key]> } = {
  format: {
    label: 'Data format',
    help: 'Binary records are about half the size of ASCII ones, and more precise.',
    factory: 'ascii',
    read: reading('S', 'status', ({ binary }) => (binary ? 'binary' : 'ascii')),
    ...oneOf(['ascii', 'ASCII', command('F')], ['binary', 'Binary', command('f')]),
  },
  units: {
    label: 'Position units',
    help: 'The unit of positions in data records. Some drivers assume inches without asking.',
    factory: 'inches',
    read: reading('S', 'status', ({ centimetres }) => (centimetres ? 'centimetres' : 'inches')),
    ...oneOf(['inches', 'Inches', command('U')], ['centimetres', 'Centimetres', command('u')]),
  },
  timeUnits: {
    label: 'Time units',
    help: 'In binary records, microseconds lose their last digit after 17 s and milliseconds after 4.7 h.',
    factory: 'milliseconds',
    read: reading('MS', 'maker-status', ({ microseconds }) => (microseconds ? 'microseconds' : 'milliseconds')),
    ...oneOf(['milliseconds', 'Milliseconds', command('MT')], ['microseconds', 'Microseconds', command('Mt')]),
  },
  boresightMode: {
    label: 'Boresight commands',
    help: 'Whether programs boresight with MB and Mb (firmware 2.x) or with B and b (Fastrak).',
    factory: 'firmware-2',
    read: reading('MS', 'maker-status', ({ fastrakBoresight }) => (fastrakBoresight ? 'fastrak' : 'firmware-2')),
    ...oneOf(['firmware-2', 'Firmware 2.x', command('MBI')], ['fastrak', 'Fastrak', command('MBF')]),
  },
  leds: {
    label: 'Disc LEDs',
    help: 'The blue LEDs show which discs are firing. Turn them off only if they disturb the display.',
    factory: true,
    read: reading('MS', 'maker-status', ({ leds }) => leds),
    ...onOff(command('ML', 1), command('ML', 0)),
  },
  scheduler: {
    label: 'Beacon scheduler',
    help: 'Whether the next disc to fire is picked by distance alone or also by the way it faces.',
    factory: 'directional',
    read: reading('MSchAlg', 'scheduler', (code) => (code === 1 ? 'distance' : 'directional')),
    ...oneOf(['distance', 'Distance', command('MSchAlg', 1)], ['directional', 'Directional', command('MSchAlg', 2)]),
  },
  genlockSource: {
    label: 'Genlock source',
    help: 'The kind of signal on the SYNC IN connector.',
    factory: 'ttl',
    read: reading('MGS', 'genlock-source', (code) => (code === 2 ? 'ntsc' : 'ttl')),
    ...oneOf(['ttl', 'TTL', command('MGS', 1)], ['ntsc', 'NTSC', command('MGS', 2)]),
  },
  genlock,
  genlockPhasePercent: {
    label: 'Genlock phase',
    help: 'When in the sync period a record is sent. Later means less latency and less slack for rendering.',
    factory: 0,
    read: reading('MGP', 'genlock-phase', (percent) => percent),
    ...wholeNumber('MGP', '%'),
    // It picks the nearest of a few phase points (guide p148).
    mayDiffer: (held, wanted, previous) => held !== previous || Math.abs(held - wanted) < 50,
  },
  ultrasonicTimeoutMs: {
    label: 'Ultrasonic timeout',
    help: 'Kept for the IS-600. It has no effect on an IS-900.',
    factory: 25,
    read: reading('MU', 'ultrasonic-timeout', (timeoutMs) => timeoutMs),
    ...wholeNumber('MU', 'ms'),
    mayDiffer: () => true,
  },
  ultrasonicSensitivity: {
    label: 'Ultrasonic sensitivity',
    help: 'Kept for the IS-600. It has no effect on an IS-900.',
    factory: 3,
    read: reading('Mg', 'ultrasonic-sensitivity', (level) => level),
    ...wholeNumber('Mg'),
    mayDiffer: () => true,
  },
  commandLog: {
    label: 'Command log',
    help: 'The tracker records the commands it receives, up to 500 kB.',
    factory: false,
    read: reading('MLogState', 'log-state', (state) => state === 1),
    ...onOff(command('MLogOpen'), command('MLogClose')),
    fromCommand({ name }) {
      if (name === 'MLogOpen') return true;
      return ['MLogClose', 'MLogClear'].includes(name) ? false : undefined;
    },
  },
  outputMode: {
    label: 'Output mode',
    help: 'Whether the tracker streams records or waits to be asked for each.',
    factory: 'polled',
    read: reading('S', 'status', ({ continuous }) => (continuous ? 'continuous' : 'polled')),
    ...oneOf(['polled', 'Polled', command('c')], ['continuous', 'Continuous', command('C')]),
  },
  udpBroadcast: {
    label: 'UDP broadcast',
    help: 'Sends poses to every computer on the subnet.',
    factory: false,
    read: reading('MEthUdp', 'udp-state', (state) => state === 1),
    ...onOff(command('MEthUdp', 1), command('MEthUdp', 0)),
  },
  udpPort: {
    label: 'UDP port',
    help: "The port that poses are broadcast to. The maker's library listens on 5001 to 5005.",
    factory: 5001,
    read: reading('MEthUdpPort', 'udp-port', (port) => port),
    ...wholeNumber('MEthUdpPort'),
  },
  ipAddress: {
    label: 'IP address',
    help: 'A first address takes effect at once. Replacing one takes a save and a restart.',
    factory: '0.0.0.0',
    read: reading('MEthIp', 'ip-address', (address) => address),
    ...dottedAddress('MEthIp'),
    // The old address may be reported until the restart.
    mayDiffer: (held) => held !== '0.0.0.0',
  },
  subnet: {
    label: 'Subnet mask',
    help: 'Must match the computers that talk to the tracker.',
    factory: '255.255.255.0',
    ...dottedAddress('MEthSubnet'),
  },
  tcpPort: {
    label: 'TCP port',
    help: 'The port of the command interface, which takes one client at a time.',
    factory: 5005,
    ...wholeNumber('MEthTcpPort'),
  },
  ethernetMode: {
    label: 'Ethernet mode',
    help: 'Whether Ethernet is off, uses the address given here, or asks a DHCP server.',
    factory: 'off',
    ...oneOf(
      ['off', 'Off', command('MEthMode', 0)],
      ['manual', 'Manual', command('MEthMode', 1)],
      ['dhcp', 'DHCP', command('MEthMode', 2)],
    ),
  },
  serial,
  lockMode: {
    label: 'Configuration lock',
    help: 'Protects the saved settings, or the current ones too. The lock itself is stored at once.',
    factory: 0,
    read: reading('MConfigLockMode', 'lock-mode', (mode) => ([0, 1, 2] as const)[mode]),
    ...oneOf(
      [0, 'Unlocked', command('MConfigLockMode', 0)],
      [1, 'Saved settings locked', command('MConfigLockMode', 1)],
      [2, 'All settings locked', command('MConfigLockMode', 2)],
    ),
  },
};
