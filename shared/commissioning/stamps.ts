import { crc32 } from '@foxglove/crc';
import type { TrackerIdentity } from '../api/connection';
import { toBytes } from '../common/text';
import { systemField } from '../config/fields';
import { constellationCommands, settingsToScript, writeScript } from '../config/script-writer';
import { enabledStations, type Settings } from '../config/settings';
import type { SiteRecord } from '../site/site-file';
import { NO_PROGRESS, type Stamp, type WitnessedStep } from '../site/progress';

export interface Witness {
  identity: TrackerIdentity;
  settings: Settings;
}

const constellation = ({ discs = [] }: Settings): string => writeScript(constellationCommands(discs));

/** Locking comes after saving and stores itself. The serial settings are known on some links only. */
const allThatIsSaved = (settings: Settings): string =>
  settingsToScript(systemField('serial').set(systemField('lockMode').set(settings, undefined), undefined));

const DEPENDS_ON: Record<WitnessedStep, (settings: Settings) => string> = {
  wiring: () => '',
  'self-test': (settings) => constellation(settings) + enabledStations(settings).join(),
  'hold-still': constellation,
  walk: constellation,
  save: allThatIsSaved,
  restart: allThatIsSaved,
};

/** The protocol has no serial number, and the address changes with the cable. */
function marksOf(step: WitnessedStep, { identity, settings }: Witness): Omit<Stamp, 'time'> {
  return {
    tracker: identity.isSimulator ? `simulated ${identity.model}` : identity.model,
    basis: crc32(toBytes(DEPENDS_ON[step](settings))).toString(16),
  };
}

/** Why an earlier result no longer counts, if it does not. */
export function whyOutdated(step: WitnessedStep, stamp: Stamp, witness: Witness): string | undefined {
  const { tracker, basis } = marksOf(step, witness);
  if (stamp.tracker !== tracker) return `It was done on another tracker (${stamp.tracker}).`;
  return stamp.basis === basis ? undefined : 'Out of date: the tracker has been changed since.';
}

/** The record without the results of a step. */
function without(step: WitnessedStep, record: SiteRecord): SiteRecord {
  const progress = record.commissioning ?? NO_PROGRESS;
  if (step === 'wiring') return { ...record, wiring: {} };
  if (step === 'walk') return { ...record, walk: undefined };
  if (step === 'hold-still') return { ...record, commissioning: { ...progress, stillness: [] } };
  if (step === 'self-test') return { ...record, commissioning: { ...progress, check: undefined, selfTests: {} } };
  return record;
}

/** The record with only those results that hold for this tracker as it is now. */
export function currentResults(record: SiteRecord, witness: Witness): SiteRecord {
  return (['wiring', 'self-test', 'hold-still', 'walk'] as const).reduce((kept, step) => {
    const stamp = record.commissioning?.stamps[step];
    return stamp && !whyOutdated(step, stamp, witness) ? kept : without(step, kept);
  }, record);
}

/** The record, ready for a new result of `step`. Outdated results of that step go, so that they never mix with it. */
export function stamped(record: SiteRecord, step: WitnessedStep, witness: Witness, time: string): SiteRecord {
  const earlier = record.commissioning?.stamps[step];
  const kept = earlier && whyOutdated(step, earlier, witness) ? without(step, record) : record;
  const progress = kept.commissioning ?? NO_PROGRESS;
  const stamps = { ...progress.stamps, [step]: { time, ...marksOf(step, witness) } };
  return { ...kept, commissioning: { ...progress, stamps } };
}
