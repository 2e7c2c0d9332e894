import { FILE_KINDS, type FileKind, type FileRef, type OpenedFile } from '#shared/api/files';
import { refuseIfLarger } from '#shared/common/text';
import { today } from '#shared/common/dates';
import { api, isDesktop } from './api';

/** Undefined when the user cancels. */
export async function openFile(kind: FileKind): Promise<OpenedFile | undefined> {
  if (isDesktop) return (await api.call('desktop.openFile', { kind })) ?? undefined;
  const file = await pickBrowserFile();
  return file && readBrowserFile(file, kind);
}

export function pickBrowserFile(): Promise<File | undefined> {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = (): void => {
      resolve(input.files?.[0]);
    };
    input.click();
  });
}

export async function readBrowserFile(file: File, kind: FileKind): Promise<OpenedFile> {
  refuseIfLarger(file.size, FILE_KINDS[kind].limitBytes, file.name);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export function saveText(title: string, text: string): Promise<FileRef | undefined> {
  return saveFile('text', { name: `${title}-${today()}.txt` }, text);
}

/** Overwrites the file behind a handle, and otherwise asks where. A browser downloads it. */
export async function saveFile(
  kind: FileKind,
  { name, handle }: FileRef,
  content: string | Uint8Array<ArrayBuffer>,
): Promise<FileRef | undefined> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  if (isDesktop) return (await api.call('desktop.saveFile', { kind, name, handle, bytes })) ?? undefined;
  const href = URL.createObjectURL(new Blob([bytes]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
  return { name };
}
