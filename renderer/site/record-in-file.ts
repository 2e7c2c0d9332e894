import { FILE_KINDS, type FileRef } from '#shared/api/files';
import { readSite } from '#shared/commissioning/open-site';
import type { SiteRecord } from '#shared/commissioning/site-record';
import { refuseIfLarger } from '#shared/common/text';
import { api } from '../client/api';

/** The record that an open site file holds now. Undefined if the file is gone or empty, or if a browser opened it. */
export async function readRecordInFile({ name, handle }: FileRef): Promise<SiteRecord | undefined> {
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
  const whole = Uint8Array.from(parts.flatMap((part) => [...part]));
  return (await readSite(whole, name)).record;
}
