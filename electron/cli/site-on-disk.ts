import { join, parse } from 'node:path';
import { defaultHome } from '#electron/engine/storage/data-folder';
import { destinationOf } from '#electron/engine/storage/destination';
import { readUserFile, writeFileSafely } from '#electron/engine/storage/files';
import { lockFolder } from '#electron/engine/storage/folder-lock';
import type { Api } from '#shared/api/contract';
import { FILE_KINDS } from '#shared/api/files';
import type { Evidence } from '#shared/commissioning/evidence';
import { isSiteFile, readSite } from '#shared/commissioning/open-site';
import { SITE_FILE, type SiteFile } from '#shared/commissioning/site-file';
import { NEW_RECORD, withEvidence } from '#shared/commissioning/site-record';
import { badInput } from '#shared/common/errors';
import { writeVersioned } from '#shared/common/versioned';
import { NEW_SITE } from '#shared/site/site';
import { noteWarning } from './constellation-input';
import { note, type GlobalOptions } from './output';
import { checkOutput } from './user-files';

const EXTENSION = '.sextant';
const { limitBytes } = FILE_KINDS.site;

/** The site file that a command adds to. */
export class SiteOnDisk {
  private constructor(
    readonly path: string,
    /** As it was when the command began. */
    readonly content: SiteFile,
  ) {}

  /** Call before any work, so that no measurement is made for a file that cannot take it. */
  static async open(named: string, options: GlobalOptions): Promise<SiteOnDisk> {
    const bytes = await bytesAt(named);
    if (!bytes && parse(named).ext.toLowerCase() !== EXTENSION)
      throw badInput(`There is no site file ${named}.`, `To make one, give it a name that ends in ${EXTENSION}.`);
    // A script or table is only read. As in the app, its site file goes beside it.
    const path = !bytes || isSiteFile(bytes) ? named : join(parse(named).dir, parse(named).name + EXTENSION);
    await checkOutput(path, [], { ...options, yes: true });
    const start = bytes
      ? await readSite(bytes, named, { onWarning: noteWarning })
      : { site: NEW_SITE, record: NEW_RECORD };
    return new SiteOnDisk(path, (await siteFileAt(path)) ?? start);
  }

  /** Reads the file again first, since another command may have added to it during a long measurement. */
  async update(change: (siteFile: SiteFile) => SiteFile): Promise<SiteFile> {
    // A data folder that cannot be written must not cost a measurement.
    const release = await lockFolder(join(defaultHome(), 'locks', 'site-files')).catch(() => undefined);
    try {
      const changed = change((await siteFileAt(this.path)) ?? this.content);
      const text = writeVersioned(SITE_FILE, changed);
      if (Buffer.byteLength(text) > limitBytes)
        throw badInput(`${this.path} would grow too large to open, so it was left as it is.`, 'Start a new site file.');
      await writeFileSafely(this.path, text);
      return changed;
    } finally {
      await release?.().catch(() => undefined);
    }
  }
}

export function openSiteOption(options: GlobalOptions & { site?: string }): Promise<SiteOnDisk | undefined> {
  return options.site === undefined ? Promise.resolve(undefined) : SiteOnDisk.open(options.site, options);
}

/** Runs a job, and adds the evidence that it gives to the site, however it ends. */
export async function keepingEvidence<Result>(
  api: Api,
  site: SiteOnDisk | undefined,
  job: () => Promise<Result>,
): Promise<Result> {
  if (!site) return job();
  const entries: Evidence[] = [];
  const unsubscribe = api.on('evidence', (entry) => entries.push(entry));
  try {
    return await job();
  } finally {
    unsubscribe();
    if (entries.length > 0)
      await site.update((file) => ({ ...file, record: entries.reduce(withEvidence, file.record) }));
    note(entries.length > 0 ? `Added the result to ${site.path}.` : `Nothing was added to ${site.path}.`);
  }
}

/** Undefined where there is no file, or an empty one. */
async function bytesAt(path: string): Promise<Uint8Array | undefined> {
  const destination = await destinationOf(path);
  if (destination.kind !== 'file') throw badInput(`${path} is not a file.`, `Name a ${EXTENSION} file.`);
  const bytes = destination.exists ? await readUserFile(path, limitBytes) : undefined;
  return bytes?.length ? bytes : undefined;
}

async function siteFileAt(path: string): Promise<SiteFile | undefined> {
  const bytes = await bytesAt(path);
  if (bytes && !isSiteFile(bytes))
    throw badInput(`${path} is not a Sextant site file, and is never overwritten.`, 'Name another file.');
  return bytes && readSite(bytes, path);
}
