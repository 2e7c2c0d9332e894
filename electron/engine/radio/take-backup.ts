import type { Backup } from '#shared/api/scripts';
import type { EngineContext } from '../engine-context';
import type { Operation } from '../runtime/operation-control';
import type { Tracker } from '../tracker/tracker';
import { ProfiledTracker } from './profiled-tracker';

/** Reads the tracker, its radios too where a profile can, and stores it. */
export async function takeBackup(
  { profiles, backups }: Pick<EngineContext, 'profiles' | 'backups'>,
  tracker: Tracker,
  reason: Backup['reason'],
  operation: Operation,
): Promise<{ backup: Backup; unit: ProfiledTracker }> {
  const unit = new ProfiledTracker(tracker, await profiles.usableFor(tracker.identity));
  await unit.readRadios(operation);
  await tracker.currentSettings(operation);
  return { backup: await unit.backUp(backups, reason), unit };
}
