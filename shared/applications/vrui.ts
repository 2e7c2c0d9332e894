import { ORIGIN } from '../common/vector';
import { sameValue, stationField, systemField, type Field } from '../config/fields';
import { enabledStations, type Alignment, type Settings, type StationSettings } from '../config/settings';
import { STATION_SETTINGS } from '../config/station-settings';
import type { Disc } from '../protocol/disc';
import { fileOf, heading, plainPortName } from './config-text';
import { commonNeeds, lineNeeds, nameStations, restartRisk, SHARE_INSTEAD } from './needs';
import { describeCommissioned, isCommissioned, overwriteOf } from './overwrites';
import type { ApplicationFinding, Installation, Overwrite, Program, Route } from './set-up';
import { alignmentTransformation, translation, vectorText } from './vrui-transforms';

const NAME = 'Vrui';
/** Position, angles, buttons, joystick and a line end. */
const OUTPUT_LIST = [2, 4, 22, 23, 1];
const WAND_BUTTONS = 6;
const DEVICE_SERVER_PORT = 8555;
/** Vrui's key for each setting that it sends. Without one it sends the factory's value. */
const STATION_KEYS = [
  ['predictionTime', 'predictionMs'],
  ['perceptualEnhancement', 'enhancement'],
  ['rotationalSensitivity', 'sensitivity'],
] as const satisfies readonly [string, keyof StationSettings][];

interface Plan extends Installation {
  stations: number[];
  /** The stations that have an alignment frame. */
  aligned: number[];
  /** Vrui has one calibration for a whole device, so it can stand in only for a frame that all stations share. */
  sharedFrame?: Alignment;
  /** In the order of their IDs, if Vrui could upload them. */
  discs?: Disc[];
}

/** The InterSense module of Vrui's device daemon. */
export const vrui: Program = {
  name: NAME,
  links: ['serial', 'tcp'],
  setUp(installation) {
    const plan = planFor(installation);
    return {
      config: configOf(plan),
      findings: findingsOf(plan),
      overwrites: overwritesOf(plan),
      carried: describeCommissioned(plan.settings, carriedFields(plan)),
    };
  },
};

function planFor(installation: Installation): Plan {
  const { settings } = installation;
  const stations = enabledStations(settings);
  const frames = stations.map((station) => stationField(station, 'alignment'));
  const aligned = stations.filter((station) => isCommissioned(settings, stationField(station, 'alignment')));
  const firstFrame = frames[0]?.get(settings);
  const isShared = aligned.length > 0 && frames.every((field) => sameValue(field, field.get(settings), firstFrame));
  const sharedFrame = isShared ? firstFrame : undefined;
  return { ...installation, stations, aligned, sharedFrame, discs: consecutiveDiscs(settings) };
}

function consecutiveDiscs({ discs = [] }: Settings): Disc[] | undefined {
  const sorted = [...discs].sort((a, b) => a.id - b.id);
  const [first] = sorted;
  return first && sorted.every(({ id }, index) => id === first.id + index) ? sorted : undefined;
}

function section(name: string, lines: readonly string[]): string[] {
  return [`section ${name}`, ...lines.map((line) => `\t${line}`), 'endsection'];
}

function configOf(plan: Plan): string {
  const { settings, stations, route, sharedFrame, discs } = plan;
  const device = [
    'deviceType InterSense',
    ...linkLines(route),
    `enableLEDs ${String(settings.system.leds ?? true)}`,
    `stationNames (${stations.map((station) => `Station${station}`).join(', ')})`,
    ...stations.flatMap((station, index) => tipLines(settings, station, index)),
    ...(sharedFrame ? frameLines(sharedFrame) : []),
    ...stations.flatMap((station) => stationSection(plan, station)),
    ...(discs ? constellationLines(discs) : []),
  ];
  return fileOf([
    heading(plan),
    "# Poses are in inches. Give the outer section your computer's name, or copy IS900 into the one you have.",
    ...section('"localhost"', [
      ...section('DeviceManager', ['deviceNames (IS900)', ...section('IS900', device)]),
      ...section('DeviceServer', [`serverPort ${DEVICE_SERVER_PORT}`]),
    ]),
  ]);
}

function linkLines(route: Route): string[] {
  return route.kind === 'serial'
    ? [`serialPortName "${plainPortName(route.path)}"`, `serialPortBaudRate ${route.line.baud}`]
    : [`ethernetHostName "${route.host}"`, `ethernetPort ${route.port}`];
}

function tipLines(settings: Settings, station: number, trackerIndex: number): string[] {
  const field = stationField(station, 'tipOffsetM');
  if (!isCommissioned(settings, field)) return [];
  return [
    `# The tip offset of station ${station}, which Vrui clears in the tracker.`,
    `trackerPostTransformation${trackerIndex} ${translation(field.get(settings) ?? ORIGIN)}`,
  ];
}

/** Older releases read the calibrator's type from the device's section, and newer ones from its own. */
function frameLines(frame: Alignment): string[] {
  return [
    '# The alignment frame, which Vrui clears in the tracker.',
    'calibratorType TransformCalibrator',
    'calibratorName Alignment',
    ...section('Alignment', ['type TransformCalibrator', `transformation ${alignmentTransformation(frame)}`]),
  ];
}

function stationSection({ settings, wands }: Plan, station: number): string[] {
  const held = settings.stations[station];
  const isWand = wands.includes(station);
  return section(`Station${station}`, [
    `id ${station}`,
    ...STATION_KEYS.map(([key, setting]) => `${key} ${held?.[setting] ?? STATION_SETTINGS[setting].factory}`),
    `numButtons ${isWand ? WAND_BUTTONS : 0}`,
    `joystick ${String(isWand)}`,
  ]);
}

/** The upload is left off, because it would undo every later survey. */
function constellationLines(discs: readonly Disc[]): string[] {
  return [
    "# A copy of the tracker's constellation. Without its #, the next line sends it at every start.",
    '# uploadConstellationConfiguration Constellation',
    ...section('Constellation', [
      `numTransmitters ${discs.length}`,
      `transmitterIdBase ${Math.min(...discs.map(({ id }) => id))}`,
      'unitSize 1.0',
      ...discs.map(
        ({ position, normal }, index) => `MCF${index + 1} ${vectorText(position)}, ${vectorText(normal, 2)}`,
      ),
    ]),
  ];
}

function carriedFields({ stations, sharedFrame }: Plan): Field[] {
  const keys: (keyof StationSettings)[] = [...STATION_KEYS.map(([, setting]) => setting), 'tipOffsetM'];
  if (sharedFrame) keys.push('alignment');
  return [...stations.flatMap((station) => keys.map((key) => stationField(station, key))), systemField('leds')];
}

function findingsOf(plan: Plan): ApplicationFinding[] {
  const { settings, stations, aligned, sharedFrame, discs, route } = plan;
  const outputLists = stations.map(() => OUTPUT_LIST);
  const findings = [...commonNeeds(NAME, plan), ...lineNeeds(route, outputLists)];
  if (aligned.length > 0 && !sharedFrame)
    findings.push({
      severity: 'warning',
      code: 'alignment-lost',
      message:
        `Vrui clears the alignment frame of ${nameStations(aligned)}. Its configuration holds one frame for all ` +
        "stations, and these differ, so poses will be in the constellation's frame.",
      remedy: `Give all stations the same frame, or do without the driver: ${SHARE_INSTEAD}`,
    });
  const unread = carriedFields(plan)
    .filter((field) => field.get(settings) === undefined)
    .map(({ label }) => label);
  if (unread.length > 0)
    findings.push({
      severity: 'warning',
      code: 'settings-unread',
      message: `Vrui will set the factory's value for what could not be read: ${unread.join(', ')}.`,
    });
  if (settings.discs?.length && !discs)
    findings.push({
      severity: 'info',
      code: 'ids-not-consecutive',
      message: 'The disc IDs are not consecutive, so Vrui could not upload them, and this file has no copy of them.',
      remedy: 'Keep the constellation saved in the tracker, and leave uploadConstellationConfiguration out.',
    });
  const numbering = stations.map((station, index) => `station ${station} is tracker ${index}`);
  if (stations.some((station, index) => station !== index + 1))
    findings.push({
      severity: 'info',
      code: 'station-gaps',
      message: `Vrui counts without gaps: ${numbering.join(', ')}.`,
    });
  if (clearsBoresight(settings))
    findings.push({
      severity: 'info',
      code: 'boresight-cleared',
      message: 'Vrui ends the boresight of every station. Whether a station has one cannot be read.',
    });
  return [...findings, restartRisk(NAME, 'if its first query gets no answer', plan)];
}

/** Vrui sends `b`, which does nothing in the other compatibility mode (guide p66). */
function clearsBoresight({ system }: Settings): boolean {
  return system.boresightMode !== 'firmware-2';
}

function overwritesOf({ settings, stations, sharedFrame }: Plan): Overwrite[] {
  const instead = 'None; the configuration applies it instead';
  const noFrame = STATION_SETTINGS.alignment.factory;
  return [
    ...stations.flatMap((station) => [
      ...overwriteOf(settings, stationField(station, 'alignment'), noFrame, sharedFrame ? instead : undefined),
      ...overwriteOf(settings, stationField(station, 'tipOffsetM'), ORIGIN, instead),
      ...(clearsBoresight(settings)
        ? overwriteOf(settings, stationField(station, 'boresightReferenceDeg'), ORIGIN)
        : []),
      ...overwriteOf(settings, stationField(station, 'outputList'), OUTPUT_LIST),
    ]),
    ...overwriteOf(settings, systemField('format'), 'binary'),
    ...overwriteOf(settings, systemField('units'), 'inches'),
    ...overwriteOf(settings, systemField('outputMode'), 'polled', 'Continuous, and polled once Vrui stops'),
  ];
}
