import * as z from 'zod';
import type { FileFormat } from '#shared/common/versioned';
import type { DataFolder } from '../storage/data-folder';

const trackerRecord = z.object({
  name: z.string().optional(),
  model: z.string().optional(),
  isSimulator: z.boolean().optional(),
  /** Where it was last reached. */
  address: z.string().optional(),
  /** Every model and address at which it has answered, each written as a key. */
  places: z.array(z.string()),
  /** While nobody has said which tracker this is: the keys of those that it may be. */
  mayBe: z.array(z.string()).optional(),
  /** It turned out to be this other tracker, to which its backups now belong. */
  sameAs: z.string().optional(),
  /** A hash of what it held when the user said which it is, so that the question is not asked twice. */
  vouchedFor: z.string().optional(),
});

export type TrackerRecord = z.infer<typeof trackerRecord>;

const RECORD_FILE: FileFormat<TrackerRecord> = {
  name: 'sextant-known-tracker',
  description: 'a record of a tracker',
  version: 1,
  schema: trackerRecord,
};

const KEY = /^[A-Za-z0-9][\w.-]*$/;

/** The trackers that this data folder has met. Each has a file, so that two processes do not lose each other's. */
export class KnownTrackers {
  constructor(private readonly folder: DataFolder) {}

  async all(): Promise<Map<string, TrackerRecord>> {
    const files = [...(await this.folder.list('known')), ...(await this.folder.list('display'))];
    const recorded = files.filter((name) => name.endsWith('.json')).map((name) => name.replace(/\.json$/, ''));
    const keys = new Set([...recorded, ...(await this.folder.list('backups'))].filter((key) => KEY.test(key)));
    const records = new Map<string, TrackerRecord>();
    for (const key of keys) records.set(key, await this.get(key));
    return records;
  }

  /** Release 1 kept no record, and its key is the one place at which it knew the tracker. */
  async get(key: string): Promise<TrackerRecord> {
    return (await this.folder.read(`known/${key}.json`, RECORD_FILE)) ?? { places: [key] };
  }

  async update(key: string, change: Partial<TrackerRecord>): Promise<void> {
    await this.folder.write(`known/${key}.json`, RECORD_FILE, { ...(await this.get(key)), ...change });
  }

  async unusedKey(place: string): Promise<string> {
    const records = await this.all();
    let key = place;
    for (let number = 2; records.has(key); number++) key = `${place}-${number}`;
    return key;
  }

  /** No backup moves. What is still to be undone or explained goes with the tracker. */
  async merge(key: string, into: string): Promise<void> {
    for (const kind of ['display', 'pending', 'unsaved']) {
      const text = await this.folder.readText(`${kind}/${key}.json`);
      if (text === undefined) continue;
      await this.folder.writeText(`${kind}/${into}.json`, text);
      await this.folder.remove(`${kind}/${key}.json`);
    }
    for (const [other, { sameAs }] of await this.all()) {
      if (sameAs === key) await this.update(other, { sameAs: into });
    }
    const [merged, kept] = [await this.get(key), await this.get(into)];
    await this.update(into, { name: kept.name ?? merged.name });
    await this.update(key, { sameAs: into, mayBe: undefined });
  }
}
