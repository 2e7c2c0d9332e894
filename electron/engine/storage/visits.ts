import * as z from 'zod';
import type { ConstellationNotice } from '#shared/api/connection';
import type { FileFormat } from '#shared/common/versioned';
import { diffDiscs, summarizeDifferences } from '#shared/config/diff';
import { discsOf, readScript } from '#shared/config/script';
import { settingsToScript } from '#shared/config/script-writer';
import type { Settings } from '#shared/config/settings';
import type { Backups } from './backups';
import type { DataFolder } from './data-folder';

interface Visit {
  time: string;
  backupId: string;
}

const VISIT_FILE: FileFormat<Visit> = {
  name: 'sextant-visit',
  description: 'a record of the last visit',
  version: 1,
  schema: z.object({ time: z.string(), backupId: z.string() }),
};

const UNSAVED_FILE: FileFormat<{ script: string }> = {
  name: 'sextant-unsaved',
  description: 'a record of unsaved settings',
  version: 1,
  schema: z.object({ script: z.string() }),
};

/** What each tracker held when it was last seen. Labs report that these units forget their constellation. */
export class Visits {
  constructor(
    private readonly folder: DataFolder,
    private readonly backups: Backups,
  ) {}

  /** Remembers these settings, unless the constellation has changed: then the old one is kept until the user decides. */
  async compare(trackerKey: string, settings: Settings): Promise<ConstellationNotice | undefined> {
    const last = await this.#last(trackerKey);
    const known = (last && discsOf(readScript(last.script))) ?? [];
    const discs = known.length > 0 && settings.discs ? diffDiscs(known, settings.discs) : [];
    if (!last || discs.length === 0) {
      await this.remember(trackerKey, settings);
      return undefined;
    }
    const kind = settings.discs?.length === 0 ? 'vanished' : 'changed';
    return {
      kind,
      summary: summarizeDifferences({ settings: [], discs }),
      lastSeen: last.time,
      backupId: last.backupId,
    };
  }

  async remember(trackerKey: string, settings: Settings): Promise<void> {
    const last = await this.#last(trackerKey);
    const backupId =
      last?.script === settingsToScript(settings)
        ? last.backupId
        : (await this.backups.create(trackerKey, settings, 'visit')).id;
    await this.folder.write(`visits/${trackerKey}.json`, VISIT_FILE, { time: new Date().toISOString(), backupId });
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

  async #last(trackerKey: string): Promise<(Visit & { script: string }) | undefined> {
    const visit = await this.folder.read(`visits/${trackerKey}.json`, VISIT_FILE);
    const script = visit && (await this.backups.read(visit.backupId).catch(() => undefined));
    return visit && script !== undefined ? { ...visit, script } : undefined;
  }
}
