import { FILE_KINDS, type FileRef } from '#shared/api/files';
import { readSite } from '#shared/commissioning/open-site';
import type { SiteFile } from '#shared/commissioning/site-file';
import { refuseIfLarger } from '#shared/common/text';
import { api } from '../client/api';

/** What an open site file holds now. Undefined if the file is gone or empty, or if a browser opened it. */
export async function rereadSite({ name, handle }: FileRef): Promise<SiteFile | undefined> {
  if (!handle) return undefined;
  const first = await api.call('desktop.readPart', { handle, offset: 0 }).catch(() => undefined);
  if (!first?.sizeBytes) return undefined;
  refuseIfLarger(first.sizeBytes, FILE_KINDS.site.limitBytes, name);
  const parts = [first.bytes];
  let offset = first.bytes.length;
  while (offset < first.sizeBytes) {
    const { bytes } = await api.call('desktop.readPart', { handle, offset });
    if (bytes.length === 0) break;
    parts.push(bytes);
    offset += bytes.length;
  }
  const whole = new Uint8Array(await new Blob(parts.map((part) => part.slice())).arrayBuffer());
  return readSite(whole, name);
}
