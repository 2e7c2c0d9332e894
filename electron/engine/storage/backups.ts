import type { Backup } from '#shared/api/scripts';
import { badInput } from '#shared/common/errors';
import { settingsToScript } from '#shared/config/script-writer';
import type { Settings } from '#shared/config/settings';
import type { KnownTrackers } from '../identity/known-trackers';
import type { DataFolder } from './data-folder';

const ID = /^([A-Za-z0-9][\w.-]*)\/(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)_(manual|before-write|visit)\.txt$/;

/** Plain scripts in a folder for each tracker, so that ISDEMO can load one without Sextant. None is ever deleted. */
export class Backups {
  #lastMs = 0;

  constructor(
    private readonly folder: DataFolder,
    private readonly known: KnownTrackers,
  ) {}

  async create(trackerKey: string, settings: Settings, reason: Backup['reason'], radioScript = ''): Promise<Backup> {
    const script = settingsToScript(settings) + radioScript;
    // The time is the file's name, so two in one millisecond must not share it, even from two processes.
    for (;;) {
      this.#lastMs = Math.max(Date.now(), this.#lastMs + 1);
      const time = new Date(this.#lastMs).toISOString();
      const id = `${trackerKey}/${time.replaceAll(':', '-')}_${reason}.txt`;
      if (await this.folder.createText(`backups/${id}`, script))
        return { id, trackerKey, time, reason, discCount: settings.discs?.length ?? 0 };
    }
  }

  async read(id: string): Promise<string> {
    const script = ID.test(id) ? await this.folder.readText(`backups/${id}`) : undefined;
    if (script === undefined) throw badInput('That backup no longer exists.');
    return script;
  }

  /** The IDs of one folder's backups, newest first. */
  async idsOf(trackerKey: string): Promise<string[]> {
    const ids = (await this.folder.list(`backups/${trackerKey}`)).map((name) => `${trackerKey}/${name}`);
    return ids
      .filter((id) => ID.test(id))
      .sort()
      .reverse();
  }

  async list(): Promise<Backup[]> {
    const backups: Backup[] = [];
    for (const [folderKey, { sameAs }] of await this.known.all()) {
      const trackerKey = sameAs ?? folderKey;
      for (const id of await this.idsOf(folderKey)) {
        const [, , hour, minute, second, reason] = ID.exec(id) ?? [];
        const discCount = (await this.read(id)).match(/^MCF/gm)?.length ?? 0;
        backups.push({
          id,
          trackerKey,
          time: [hour, minute, second].join(':'),
          reason: reason as Backup['reason'],
          discCount,
        });
      }
    }
    return backups.sort((a, b) => b.time.localeCompare(a.time));
  }
}
