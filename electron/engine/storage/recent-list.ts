import * as z from 'zod';
import { connectRequest, type RecentTracker } from '#shared/api/connection';
import type { HistoryEntry } from '#shared/api/scripts';
import type { FileFormat } from '#shared/common/versioned';
import { Queue } from '../runtime/async';
import type { DataFolder } from './data-folder';

/** A short list in the data folder, newest first. */
export class RecentList<Entry> {
  readonly #queue = new Queue();
  readonly #format: FileFormat<{ entries: Entry[] }>;

  constructor(
    private readonly folder: DataFolder,
    private readonly name: string,
    entry: z.ZodType<Entry>,
    private readonly capacity: number,
  ) {
    this.#format = {
      name: `sextant-${name}`,
      description: `a list of ${name}`,
      version: 1,
      schema: z.object({ entries: z.array(entry) }),
    };
  }

  async list(): Promise<Entry[]> {
    return (await this.folder.read(`${this.name}.json`, this.#format))?.entries ?? [];
  }

  add(entry: Entry, replaces: (other: Entry) => boolean = () => false): Promise<void> {
    return this.#update((entries) => [entry, ...entries.filter((other) => !replaces(other))]);
  }

  remove(matches: (entry: Entry) => boolean): Promise<void> {
    return this.#update((entries) => entries.filter((entry) => !matches(entry)));
  }

  #update(change: (entries: Entry[]) => Entry[]): Promise<void> {
    const rewrite = async (): Promise<void> => {
      const entries = change(await this.list()).slice(0, this.capacity);
      await this.folder.write(`${this.name}.json`, this.#format, { entries });
    };
    // The app and the command line share the list, and each would write over what the other had just added.
    return this.#queue.run(() => this.folder.exclusively(this.name, rewrite));
  }
}

export function recentTrackers(folder: DataFolder): RecentList<RecentTracker> {
  return new RecentList(folder, 'trackers', connectRequest.extend({ model: z.string(), lastSeen: z.string() }), 8);
}

export function writeHistory(folder: DataFolder): RecentList<HistoryEntry> {
  const entry = z.object({
    time: z.string(),
    trackerKey: z.string(),
    title: z.string(),
    outcome: z.enum(['verified', 'unverified', 'restored', 'partial', 'unknown']),
    summary: z.string(),
    backupId: z.string().optional(),
  });
  return new RecentList(folder, 'writes', entry, 500);
}
