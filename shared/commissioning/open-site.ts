import { hasCode } from '../common/errors';
import { decodeTextFile, splitLines } from '../common/text';
import { readVersioned } from '../common/versioned';
import { readConstellation, type ReadOptions } from '../survey/constellation-file';
import { openSource, type Source } from '../survey/source';
import { layoutFrom } from '../site/layout';
import { NEW_SITE } from '../site/site';
import { SITE_FILE, type SiteFile } from './site-file';
import { NEW_RECORD } from './site-record';

/** Goes by the content: a site file is JSON, and no script or table starts with a brace. */
export function isSiteFile(bytes: Uint8Array): boolean {
  const isPadding = (byte: number): boolean => byte <= 0x20 || byte >= 0x80;
  return bytes.subarray(0, 64).find((byte) => !isPadding(byte)) === '{'.charCodeAt(0);
}

/** A site file, or any file that holds a constellation and leaves nothing to ask. */
export async function readSite(bytes: Uint8Array, name: string, options?: ReadOptions): Promise<SiteFile> {
  if (isSiteFile(bytes)) return readVersioned(SITE_FILE, decodeTextFile(bytes, name), name);
  return { site: { ...NEW_SITE, ...layoutFrom(await readConstellation(bytes, name, options)) }, record: NEW_RECORD };
}

/** For whatever takes a survey, since a site's discs are one too. */
export async function openSourceOrSite(bytes: Uint8Array, name: string): Promise<Source> {
  if (!isSiteFile(bytes)) return openSource(bytes, name);
  const { site } = await readSite(bytes, name);
  return { name, lines: splitLines(decodeTextFile(bytes, name)), discs: site.discs };
}

/** After a file failed to open: whether the import wizard could ask what it lacks, or show where it is wrong. */
export function isForImport(bytes: Uint8Array, error: unknown): boolean {
  return !isSiteFile(bytes) && hasCode(error, 'bad-input');
}
