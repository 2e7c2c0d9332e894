import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { labelOf } from '#shared/api/connection';
import { isTrackerOf, isUpgraded, type Upgrade } from '#shared/commissioning/firmware-upgrade';
import type { PanelSettingId } from '#shared/commissioning/front-panel';
import { digestOf, type Witness } from '#shared/commissioning/stamps';
import { badInput } from '#shared/common/errors';
import { backupWarnings } from '#shared/config/beyond-backup';
import { SYSTEM_SETTINGS } from '#shared/config/system-settings';
import { confirm } from '../kit/confirm';
import { api } from '../client/api';
import { draftStorage } from '../client/draft-storage';
import { restoreBackup } from '../write/write-store';
import type { PanelNotes } from './panel-notes';

/** Kept in the data folder, since Sextant is often closed to give the maker's tool the port. */
export const useUpgrade = create<{ upgrade: Upgrade | null }>()(
  persist((): { upgrade: Upgrade | null } => ({ upgrade: null }), {
    name: 'firmware-upgrade',
    version: 1,
    storage: draftStorage(),
  }),
);

function update(change: Partial<Upgrade>): void {
  useUpgrade.setState(({ upgrade }) => ({ upgrade: upgrade && { ...upgrade, ...change } }));
}

async function currentWitness(): Promise<Witness> {
  const witness = await api.call('frontPanel.witness');
  if (!witness) throw badInput('The tracker is no longer connected.', 'Connect to it, and do this step again.');
  return witness;
}

/** Only then may the copy of the notes change: afterwards, it is the one record of what the values were. */
export function takesNotes(upgrade: Upgrade, witness: Witness): boolean {
  return (
    isTrackerOf(upgrade, witness) && witness.identity.firmware === upgrade.tracker.firmware && !isUpgraded(upgrade)
  );
}

/** Keeps the upgrade up to date with its tracker's firmware and notes. */
export function followTracker({ witness, notes }: PanelNotes): void {
  const { upgrade } = useUpgrade.getState();
  if (!upgrade || !witness || !isTrackerOf(upgrade, witness)) return;
  update({ firmware: witness.identity.firmware });
  if (!takesNotes(upgrade, witness)) return;
  const notInSite = upgrade.notes.filter((copy) => !notes.some(({ setting }) => setting === copy.setting));
  update({ notes: [...notInSite, ...notes] });
}

export function dropCopyOfNote(witness: Witness, setting: PanelSettingId): void {
  const { upgrade } = useUpgrade.getState();
  if (upgrade && takesNotes(upgrade, witness))
    update({ notes: upgrade.notes.filter((note) => note.setting !== setting) });
}

export async function beginUpgrade(): Promise<void> {
  const backup = await api.call('backups.create');
  const { identity, settings } = await currentWitness();
  const { ipAddress } = settings.system;
  useUpgrade.setState({
    upgrade: {
      tracker: identity,
      backup,
      backupWarnings: backupWarnings(settings),
      digest: digestOf('settings', settings),
      ipAddress: ipAddress === SYSTEM_SETTINGS.ipAddress.factory ? undefined : ipAddress,
      notes: [],
      firmware: identity.firmware,
    },
  });
}

/** A tracker with factory settings holds nothing to know it by, and may be on another port. */
export async function vouchForTracker({ tracker }: Upgrade): Promise<void> {
  const text = `The connected unit will be taken for ${labelOf(tracker)}, with its backups and notes. Nothing is sent.`;
  if (!(await confirm('Is this the tracker that you backed up?', text, 'It is'))) return;
  const trackers = await api.call('trackers.list');
  const known = trackers.find(({ formerKeys }) => formerKeys.includes(tracker.key));
  await api.call('trackers.identify', { key: known?.key ?? tracker.key });
}

export async function restoreAfterUpgrade({ backup, firmware }: Upgrade): Promise<void> {
  const report = await restoreBackup(backup.id, backup.time);
  if (!report) return;
  const { summary, saved } = report;
  const isVerified = report.outcome === 'verified';
  update({ restore: { time: new Date().toISOString(), firmware, isVerified, summary, saved }, comparison: undefined });
}

/** A review that is never sent: it reads the tracker afresh, and changes nothing. */
export async function compareWithBackup({ backup }: Upgrade): Promise<void> {
  update({ comparison: undefined });
  const script = await api.call('backups.read', { id: backup.id });
  const review = await api.call('scripts.review', { script, title: 'The backup' });
  const { differences, isConstellationUnread, guarded, findings } = review;
  const { identity, settings } = await currentWitness();
  update({
    comparison: {
      time: new Date().toISOString(),
      differences,
      isConstellationUnread,
      isPartial:
        guarded.some(({ hazard }) => hazard === 'unlisted') || findings.some(({ code }) => code === 'left-out'),
      firmware: identity.firmware,
      digest: digestOf('settings', settings),
    },
  });
}

export async function closeUpgrade(isComplete: boolean): Promise<void> {
  const text = 'The upgrade is not complete. Its backup stays under Scripts, Backups, and the notes stay in the site.';
  if (isComplete || (await confirm('Close the checklist?', text, 'Close it'))) useUpgrade.setState({ upgrade: null });
}
