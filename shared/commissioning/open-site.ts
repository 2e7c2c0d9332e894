import { decodeTextFile } from '../common/text';
import { readVersioned } from '../common/versioned';
import { readConstellation } from '../survey/constellation-file';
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
export async function readSite(bytes: Uint8Array, name: string): Promise<SiteFile> {
  if (isSiteFile(bytes)) return readVersioned(SITE_FILE, decodeTextFile(bytes, name), name);
  return { site: { ...NEW_SITE, ...layoutFrom(await readConstellation(bytes, name)) }, record: NEW_RECORD };
}
