import type { FileRef } from '#shared/api/files';
import { MAX_UPLOAD_BYTES } from '#shared/api/uploads';
import { decodeTextFile, refuseIfLarger } from '#shared/common/text';
import { api, isDesktop } from '../../client/api';
import { pickBrowserFile, readBrowserFile } from '../../client/files';

/** Undefined when the user cancels. */
export async function chooseRecording(): Promise<Required<FileRef> | undefined> {
  if (isDesktop) return (await api.call('desktop.chooseFile', { kind: 'recording' })) ?? undefined;
  const file = await pickBrowserFile();
  if (!file) return undefined;
  refuseIfLarger(file.size, MAX_UPLOAD_BYTES, file.name);
  const { name, bytes } = await readBrowserFile(file, 'recording');
  return { name, handle: await api.call('uploads.recording', { name, text: decodeTextFile(bytes, name) }) };
}
