import { bySeverity, type Finding } from '../common/finding';
import { fixed, mean } from '../common/numbers';
import { countOf } from '../common/text';
import { sameValue, stationField } from '../config/fields';
import { lineBudget } from '../config/line-budget';
import { enabledStations, type Settings } from '../config/settings';
import { MIN_DISCS_TO_TRACK } from '../constellation/acoustics';
import { qualityPercent, type DataRecord } from '../protocol/data-record';
import { FIRMWARE_MINIMUMS, isAtLeast } from '../protocol/firmware';
import type { TrackingState, TrackingStatus } from '../protocol/replies';

/** About a second of watching, and the settings. All of it comes from documented queries. */
export interface Observation {
  firmware: string;
  settings: Settings;
  /** Known only on a serial link. */
  baud?: number;
  polls: readonly TrackingStatus[];
  records: readonly DataRecord[];
  /** The records hold what the tracker's own output lists ask for, which may leave out the quality figures. */
  isOutputAsFound?: boolean;
  wirelessStations: readonly number[];
  /** The codes in the tracker's error list. */
  errorCodes: readonly string[];
}

export interface StationReading {
  station: number;
  state?: TrackingState;
  ranges?: number;
  rejects?: number;
  trackingPercent?: number;
  integrityPercent?: number;
  measurementPercent?: number;
}

export interface CheckResult {
  time: string;
  findings: Finding[];
  stations: StationReading[];
  updateRateHz?: number;
}

/** Guide p90, p92 and p106. MQ is 95 for a station at rest, and one that is being carried needs some slack. */
export const HEALTHY = {
  trackingPercent: 80,
  measurementPercent: 90,
  wiredIntegrityPercent: 100,
  wirelessIntegrityPercent: 90,
  rejects: 1,
} as const;

export type RecordQuality = Pick<DataRecord, 'station' | 'quality' | 'integrityPercent' | 'measurementPercent'>;

/** Averages over the observation. The state is the one seen most often. */
export function readStation(
  station: number,
  polls: readonly TrackingStatus[],
  records: readonly RecordQuality[],
): StationReading {
  const polled = polls.flatMap(({ stations }) => stations[station - 1] ?? []);
  const own = records.filter((record) => record.station === station);
  const timesSeen = (state: TrackingState): number => polled.filter((status) => status.state === state).length;
  const quality = mean(own.flatMap((record) => record.quality ?? []));
  const stateOfLastRecord = own.at(-1)?.quality === 0 ? 'L' : 'T';
  const stateFromRecords = quality === undefined ? undefined : stateOfLastRecord;
  return {
    station,
    state:
      polled.length > 0
        ? (['X', 'L', 'T'] as const).reduce((a, b) => (timesSeen(b) > timesSeen(a) ? b : a))
        : stateFromRecords,
    ranges: mean(polled.map(({ ranges }) => ranges)),
    rejects: mean(polled.map(({ rejects }) => rejects)),
    trackingPercent: quality === undefined ? undefined : qualityPercent(quality),
    integrityPercent: mean(own.flatMap((record) => record.integrityPercent ?? [])),
    measurementPercent: mean(own.flatMap((record) => record.measurementPercent ?? [])),
  };
}

export function diagnose(observation: Observation): Finding[] {
  const { settings, polls, records, wirelessStations } = observation;
  const perStation = enabledStations(settings).flatMap((station) =>
    [
      ...trackingFindings(readStation(station, polls, records), wirelessStations.includes(station)),
      ...leftoverFindings(station, settings),
    ].map((finding) => ({ ...finding, station })),
  );
  return bySeverity([...systemFindings(observation), ...perStation, ...unmeasuredFindings(observation)]);
}

const QUALITY_FIGURES = [
  ['trackingPercent', 'TQ'],
  ['integrityPercent', 'CI'],
  ['measurementPercent', 'MQ'],
] as const;

function* unmeasuredFindings({ settings, polls, records, isOutputAsFound }: Observation): Generator<Finding> {
  if (!isOutputAsFound) return;
  const gaps = enabledStations(settings).flatMap((station) => {
    const reading = readStation(station, polls, records);
    const missing = QUALITY_FIGURES.filter(([key]) => reading[key] === undefined).map(([, name]) => name);
    return missing.length > 0 && reading.state !== 'X' ? [`${missing.join(', ')} of station ${station}`] : [];
  });
  if (gaps.length === 0) return;
  yield {
    severity: 'info',
    code: 'not-measured',
    message: `Not measured, because the tracker's output was left as found: ${gaps.join('; ')}.`,
    remedy:
      'Sextant measures these when the tracker is in polled mode and not fully locked, and the connection is not observe-only.',
  };
}

function* trackingFindings(reading: StationReading, isWireless: boolean): Generator<Finding> {
  const {
    station,
    state,
    ranges = 0,
    rejects = 0,
    trackingPercent = 100,
    integrityPercent = 100,
    measurementPercent = 100,
  } = reading;
  const name = `Station ${station}`;
  if (state === 'X') {
    const remedy =
      'Switch the processor off before you reseat its cable. ' +
      'If it is wireless, wake or charge it and check its channel. ' +
      'If the port is unused, turn the station off.';
    yield {
      severity: 'error',
      code: 'station-invalid',
      message: `${name} is on, but the tracker reports no device there (X).`,
      remedy,
    };
    return;
  }
  if (integrityPercent < (isWireless ? HEALTHY.wirelessIntegrityPercent : HEALTHY.wiredIntegrityPercent)) {
    const message = `${name} has a communication integrity of ${Math.floor(integrityPercent)} %. A cable should give 100 %, and a radio at least 90 %.`;
    const radioRemedy = 'move the receiver closer and away from metal, or pick a quieter channel.';
    yield {
      severity: 'warning',
      code: 'low-integrity',
      message,
      remedy: isWireless
        ? `Try to ${radioRemedy}`
        : `Switch off, then reseat or shorten its cable. If it is wireless, ${radioRemedy}`,
    };
  }
  if (state === 'L') {
    const remedy =
      'Hold it under the discs with its microphones uncovered. Check the constellation, the envelope and the cable to the strips, which has 10 pins.';
    yield {
      severity: 'error',
      code: 'station-lost',
      message: `${name} is lost (L), with ${fixed(ranges, 0)} ranges a cycle.`,
      remedy,
    };
    return;
  }
  if (trackingPercent < HEALTHY.trackingPercent) {
    const message = `${name} has a tracking quality of ${trackingPercent} % with ${fixed(ranges, 0)} ranges a cycle. Above 80 % with 10 to 14 is usual.`;
    yield {
      severity: 'warning',
      code: 'low-tracking-quality',
      message,
      remedy: 'Turn its microphones toward the discs and move closer. If MQ is low too, deal with that first.',
    };
  }
  if (measurementPercent < HEALTHY.measurementPercent) {
    const message = `${name} has a measurement quality of ${fixed(measurementPercent, 0)} %. At rest it should be above 95 %.`;
    yield {
      severity: 'warning',
      code: 'low-measurement-quality',
      message,
      remedy:
        'The configured disc positions probably differ from the real ones. Run a walk test to find which, and survey those again.',
    };
  }
  if (rejects > HEALTHY.rejects) {
    const message = `${name} rejects ${fixed(rejects, 1)} of ${fixed(ranges, 0)} ranges a cycle. Up to one is usual.`;
    yield {
      severity: 'warning',
      code: 'many-rejects',
      message,
      remedy:
        'Repeat with the station at rest somewhere else. If it persists, look for a misplaced disc or strips wired in another order.',
    };
  }
}

function* leftoverFindings(station: number, settings: Settings): Generator<Finding> {
  const leftovers = [
    [
      'boresightReferenceDeg',
      'boresight-set',
      'The next boresight will use it. Unboresight the station unless that is meant.',
    ],
    [
      'alignment',
      'alignment-set',
      "Its poses are not in the constellation's frame. Reset the frame unless an application relies on it.",
    ],
  ] as const;
  for (const [key, code, remedy] of leftovers) {
    const field = stationField(station, key);
    const value = field.get(settings);
    if (value && !sameValue(field, value, field.spec.factory))
      yield { severity: 'info', code, message: `${field.label} is set: ${field.spec.describe(value)}.`, remedy };
  }
}

function* systemFindings({ firmware, settings, baud, polls, errorCodes }: Observation): Generator<Finding> {
  const latest = polls.at(-1);
  if (enabledStations(settings).length === 0) {
    yield {
      severity: 'error',
      code: 'no-station',
      message: 'No station is on, so the tracker tracks nothing.',
      remedy: 'Under Stations, turn on each station that has a device, then check again.',
    };
  }
  if (settings.discs && settings.discs.length < MIN_DISCS_TO_TRACK) {
    const message = `The constellation has ${countOf(settings.discs.length, 'disc')}, and tracking needs at least ${MIN_DISCS_TO_TRACK}.`;
    yield {
      severity: 'error',
      code: 'too-few-discs',
      message,
      remedy: "Send the site's constellation, or restore a backup, and save it in the tracker.",
    };
  }
  if (latest && polls.every(({ genlock }) => genlock === 'unlocked')) {
    const message = `Genlock is on but not synchronised, and the update rate is ${latest.updateRateHz} Hz.`;
    yield {
      severity: 'warning',
      code: 'genlock-unlocked',
      message,
      remedy: 'Check the signal on SYNC IN, and that the source and rate match it. Otherwise turn genlock off.',
    };
  }
  const budget =
    latest && baud && settings.system.outputMode === 'continuous'
      ? lineBudget(settings, latest.updateRateHz, baud)
      : undefined;
  if (latest && budget && budget.load > 1) {
    const message =
      `Each update is ${budget.cycleBytes} bytes, so ${String(baud)} baud carries ` +
      `${Math.floor(budget.maxRateHz)} of the ${latest.updateRateHz} updates a second.`;
    yield {
      severity: 'warning',
      code: 'line-overloaded',
      message,
      remedy: 'Use binary format, shorter output lists, a higher baud rate or Ethernet.',
    };
  }
  if (errorCodes.length > 0) {
    yield {
      severity: 'warning',
      code: 'stored-errors',
      message: `The tracker's error list holds ${errorCodes.join(', ')}, perhaps from before the last change.`,
      remedy: 'Clear the error list, then check again. An error that comes back is real.',
    };
  }
  const lacking = FIRMWARE_MINIMUMS.filter(({ version }) => !isAtLeast(firmware, version));
  if (lacking.length > 0) {
    const message = `Firmware ${firmware} is too old for: ${lacking.map(({ feature }) => feature).join('; ')}.`;
    yield {
      severity: isAtLeast(firmware, '4.20') ? 'info' : 'warning',
      code: 'old-firmware',
      message,
      remedy: 'Ask the maker for an update only if you need one of these. Back up first.',
    };
  }
}
