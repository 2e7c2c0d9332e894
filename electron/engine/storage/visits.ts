import * as z from 'zod';
import type { ConstellationNotice } from '#shared/api/connection';
import type { FileFormat } from '#shared/common/versioned';
import { diffDiscs, summarizeDifferences } from '#shared/config/diff';
import { discsOf, readScript } from '#shared/config/script';
import { settingsToScript } from '#shared/config/script-writer';
import type { Settings } from '#shared/config/settings';
import { settingsIn } from '../identity/stored-settings';
import type { Backups } from './backups';
import type { DataFolder } from './data-folder';

interface Visit {
  time: string;
  backupId: string;
  /** A later visit at which the constellation could not be read. */
  laterBackupId?: string;
}

const VISIT_FILE: FileFormat<Visit> = {
  name: 'sextant-visit',
  description: 'a record of the last visit',
  version: 1,
  schema: z.object({ time: z.string(), backupId: z.string(), laterBackupId: z.string().optional() }),
};

const UNSAVED_FILE: FileFormat<{ script: string }> = {
  name: 'sextant-unsaved',
  description: 'a record of unsaved settings',
  version: 1,
  schema: z.object({ script: z.string() }),
};

/** How many unsaved writes back the state may lie that a restart returns to. */
const WRITES_LOOKED_BACK = 8;

/** What each tracker held when it was last seen. Labs report that these units forget their constellation. */
export class Visits {
  constructor(
    private readonly folder: DataFolder,
    private readonly backups: Backups,
  ) {}

  /** Remembers these settings, unless the constellation has changed: then the old one is kept until the user decides. */
  async compare(trackerKey: string, settings: Settings): Promise<ConstellationNotice | undefined> {
    const notice = await this.changeSince(trackerKey, settings);
    if (!notice) await this.remember(trackerKey, settings);
    return notice;
  }

  async changeSince(trackerKey: string, settings: Settings): Promise<ConstellationNotice | undefined> {
    const last = await this.last(trackerKey);
    const known = (last && discsOf(readScript(last.script))) ?? [];
    const discs = known.length > 0 && settings.discs ? diffDiscs(known, settings.discs) : [];
    if (!last || discs.length === 0) return undefined;
    const kind = settings.discs?.length === 0 ? 'vanished' : 'changed';
    return {
      kind,
      summary: summarizeDifferences({ settings: [], discs }),
      lastSeen: last.time,
      backupId: last.backupId,
    };
  }

  /** A constellation that cannot be read does not take the place of the one remembered. */
  async remember(trackerKey: string, settings: Settings): Promise<void> {
    const last = await this.last(trackerKey);
    const kept = last && !settings.discs && discsOf(readScript(last.script)) ? last : undefined;
    const latestId = kept ? kept.laterBackupId : last?.backupId;
    const isStored = latestId !== undefined && (await this.#script(latestId)) === settingsToScript(settings);
    const backupId = isStored ? latestId : (await this.backups.create(trackerKey, settings, 'visit')).id;
    const visit = kept
      ? { time: kept.time, backupId: kept.backupId, laterBackupId: backupId }
      : { time: new Date().toISOString(), backupId };
    await this.folder.write(`visits/${trackerKey}.json`, VISIT_FILE, visit);
  }

  /** What the tracker may hold now. `mayHaveRestarted` adds what it held before writes that were not saved. */
  async possibleStates(trackerKey: string, mayHaveRestarted: boolean): Promise<Settings[]> {
    const visit = await this.folder.read(`visits/${trackerKey}.json`, VISIT_FILE);
    const unsaved = await this.folder.read(`unsaved/${trackerKey}.json`, UNSAVED_FILE);
    const stored = await this.backups.idsOf(trackerKey);
    const beforeWrites = stored.filter((id) => id.endsWith('before-write.txt')).slice(0, WRITES_LOOKED_BACK);
    const ids = [
      visit?.backupId ?? stored[0],
      visit?.laterBackupId,
      ...(unsaved && mayHaveRestarted ? beforeWrites : []),
    ];
    const scripts = await Promise.all(ids.filter((id) => id !== undefined).map((id) => this.#script(id)));
    const states = [...new Set([...scripts, unsaved?.script])].filter((script) => script !== undefined).map(settingsIn);
    // Having once been empty is no reason to take any empty unit for this one.
    const lastDiscs = states[0]?.discs;
    return states.map((state) => (state.discs?.length ? state : { ...state, discs: lastDiscs }));
  }

  /** A tracker cannot say whether its settings are saved. Undefined means that they are. */
  async rememberUnsaved(trackerKey: string, settings: Settings | undefined): Promise<void> {
    const name = `unsaved/${trackerKey}.json`;
    await (settings
      ? this.folder.write(name, UNSAVED_FILE, { script: settingsToScript(settings) })
      : this.folder.remove(name));
  }

  /** Whether it still holds just what was left unsaved. After a restart it would not. */
  async isUnsaved(trackerKey: string, settings: Settings): Promise<boolean> {
    return (await this.folder.read(`unsaved/${trackerKey}.json`, UNSAVED_FILE))?.script === settingsToScript(settings);
  }

  /** Whether no more than one state of this tracker has ever been stored. */
  async isFirst(trackerKey: string): Promise<boolean> {
    return (await this.backups.idsOf(trackerKey)).length <= 1;
  }

  async last(trackerKey: string): Promise<(Visit & { script: string }) | undefined> {
    const visit = await this.folder.read(`visits/${trackerKey}.json`, VISIT_FILE);
    const script = visit && (await this.#script(visit.backupId));
    return visit && script !== undefined ? { ...visit, script } : undefined;
  }

  #script(backupId: string): Promise<string | undefined> {
    return this.backups.read(backupId).catch(() => undefined);
  }
}
