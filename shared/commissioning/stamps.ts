import { crc32 } from '@foxglove/crc';
import * as z from 'zod';
import { toBytes } from '../common/text';
import { systemField } from '../config/fields';
import { constellationCommands, settingsToScript, writeScript } from '../config/script-writer';
import { enabledStations, type Settings } from '../config/settings';

const trackerMarkSchema = z.object({
  model: z.string(),
  isSimulator: z.boolean(),
  /** A key means something only in the data folder that gave it out. Release 1 noted neither. */
  key: z.string().optional(),
  folderId: z.string().optional(),
  /** A digest of the discs that it held, by which another computer can recognise it. */
  holds: z.string().optional(),
});

/** Which tracker gave a result. */
export type TrackerMark = z.infer<typeof trackerMarkSchema>;

const DEPENDENCY_NAMES = ['constellation', 'stations', 'filters', 'settings'] as const;
export type Dependency = (typeof DEPENDENCY_NAMES)[number];

export const stampSchema = z.object({
  id: z.string(),
  /** When the measurement began. */
  time: z.string(),
  tracker: trackerMarkSchema,
  /** A digest of each thing that the result depends on. */
  basis: z.partialRecord(z.enum(DEPENDENCY_NAMES), z.string()),
});

/** What a result is tied to from its start. It counts only while that stays the same. */
export type Stamp = z.infer<typeof stampSchema>;

/** A connected tracker, as far as a stamp needs to know it. */
export interface Witness {
  identity: { key: string; name?: string; model: string; firmware: string; isSimulator: boolean };
  settings: Settings;
  /** Of the data folder in which `identity.key` names this tracker. */
  folderId: string;
  /** The keys that it had before it was recognised. */
  formerKeys: readonly string[];
}

const constellation = ({ discs = [] }: Settings): string => writeScript(constellationCommands(discs));

function filters(settings: Settings): string {
  const ofStation = (station: number): unknown[] => {
    const { enhancement, sensitivity, predictionMs } = settings.stations[station] ?? {};
    return [station, enhancement, sensitivity, predictionMs];
  };
  return JSON.stringify(enabledStations(settings).map(ofStation));
}

/** Locking comes after saving and stores itself. The serial settings are known on some links only. */
const allThatIsSaved = (settings: Settings): string =>
  settingsToScript(systemField('serial').set(systemField('lockMode').set(settings, undefined), undefined));

/** Site files hold digests of these texts, so a change to one puts all stored results out of date. */
const DEPENDENCIES: Record<Dependency, { label: string; textOf: (settings: Settings) => string }> = {
  constellation: { label: 'the constellation', textOf: constellation },
  stations: {
    label: 'the constellation or the choice of stations',
    textOf: (settings) => constellation(settings) + enabledStations(settings).join(),
  },
  filters: { label: 'the choice of stations or their filtering', textOf: filters },
  settings: { label: 'a setting', textOf: allThatIsSaved },
};

/** A long list of evidence asks for the same few digests again and again. */
const digests = new WeakMap<Settings, Stamp['basis']>();

export function digestOf(dependency: Dependency, settings: Settings): string {
  const known = digests.get(settings) ?? {};
  digests.set(settings, known);
  known[dependency] ??= crc32(toBytes(DEPENDENCIES[dependency].textOf(settings))).toString(16);
  return known[dependency];
}

export function markOf({ identity: { key, model, isSimulator }, settings, folderId }: Witness): TrackerMark {
  const holds = settings.discs?.length ? digestOf('constellation', settings) : undefined;
  return { model, isSimulator, key, folderId, holds };
}

export function basisOf(dependencies: readonly Dependency[], settings: Settings): Stamp['basis'] {
  return Object.fromEntries(dependencies.map((dependency) => [dependency, digestOf(dependency, settings)]));
}

/** The first thing that a result depends on and that is no longer as it was, in words. */
export function changeSince({ basis }: Pick<Stamp, 'basis'>, settings: Settings): string | undefined {
  const changed = DEPENDENCY_NAMES.find((name) => name in basis && basis[name] !== digestOf(name, settings));
  return changed && DEPENDENCIES[changed].label;
}
