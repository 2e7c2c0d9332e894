import { NO_RADIO_BACKUP } from './radio-backup';
import { gapsInBackup } from './script-writer';
import { stationNumbers, type Settings } from './settings';

/** What a tracker holds that no backup script sets: it cannot be read, or writing it could cut the link. */
export function beyondBackup(radios = NO_RADIO_BACKUP): string[] {
  return ['boresight', 'Ethernet mode', 'subnet', 'TCP port', 'serial line settings', ...radios.lacks];
}

export function beyondBackupNote(radios = NO_RADIO_BACKUP): string {
  const names = beyondBackup(radios);
  return `A backup cannot bring back the ${names.slice(0, -1).join(', ')} or ${names.at(-1) ?? ''}.`;
}

/** Where it is not known what the profile can do. */
export const BEYOND_BACKUP_NOTE = `${beyondBackupNote()} With a profile that reads them, it holds the last two.`;

export function stationsWithBoresightReference(settings: Settings): number[] {
  return stationNumbers(settings).filter((station) =>
    settings.stations[station]?.boresightReferenceDeg?.some((angleDeg) => angleDeg !== 0),
  );
}

/** The reference acts at the next boresight, and no query tells whether there has been one (guide p. 64). */
export function boresightWarning(settings: Settings): string | undefined {
  const stations = stationsWithBoresightReference(settings);
  if (stations.length === 0) return undefined;
  const [subject, object] = stations.length === 1 ? ['Station', 'it'] : ['Stations', 'them'];
  return (
    `${subject} ${stations.join(', ')} ${stations.length === 1 ? 'has' : 'have'} a boresight reference. ` +
    `Restoring sets the reference but does not boresight ${object}, so the angles may differ until you boresight again.`
  );
}

/** What is amiss with a backup of this reading in particular, a sentence or two each. */
export function backupWarnings(settings: Settings): string[] {
  const gaps = gapsInBackup(settings);
  return [
    !settings.discs &&
      'The constellation could not be read, so this backup holds no discs. That does not mean that the tracker has none.',
    gaps.length > 0 && `Not in the backup, for want of a usable answer: ${gaps.join(', ')}.`,
    boresightWarning(settings),
  ].filter((warning) => typeof warning === 'string');
}
