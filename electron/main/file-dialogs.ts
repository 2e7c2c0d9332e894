import { basename } from 'node:path';
import { readFilePart, readUserFile, writeFileSafely } from '#electron/engine/storage/files';
import type { Grants } from '#electron/engine/storage/grants';
import type { Handlers } from '#shared/api/call';
import type { FileCalls } from '#shared/api/desktop';
import { FILE_KINDS, type FileRef } from '#shared/api/files';
import type { Documents } from './documents';
import type { FilePicker } from './file-picker';
import { printToPdf } from './pdf';

/** The page gets a handle for each file that the user picks, and can reach no other. */
export function fileHandlers(picker: FilePicker, grants: Grants, documents: Documents): Handlers<FileCalls> {
  const grant = (path: string): Required<FileRef> => ({ name: basename(path), handle: grants.grant(path) });

  return {
    async 'desktop.openFile'({ kind }) {
      const path = await picker.askToOpen(kind);
      if (!path) return null;
      const bytes = await readUserFile(path, FILE_KINDS[kind].limitBytes);
      await documents.remember(kind, path);
      return { bytes, ...grant(path) };
    },
    async 'desktop.chooseFile'({ kind }) {
      const path = await picker.askToOpen(kind);
      if (path) await documents.remember(kind, path);
      return path ? grant(path) : null;
    },
    async 'desktop.chooseDestination'({ name }) {
      const path = await picker.askToSave(name);
      return path ? grant(path) : null;
    },
    'desktop.readPart': ({ handle, offset }) => readFilePart(grants.pathOf(handle), offset),
    async 'desktop.saveFile'({ kind, name, bytes, handle }) {
      const path = grants.find(handle) ?? (await picker.askToSave(name, kind));
      if (!path) return null;
      await writeFileSafely(path, bytes);
      await documents.remember(kind, path);
      return grant(path);
    },
    async 'desktop.savePdf'({ name, html }) {
      const path = await picker.askToSave(name, 'pdf');
      if (!path) return null;
      await writeFileSafely(path, await printToPdf(html));
      return { name: basename(path) };
    },
    'desktop.takeDocument': () => documents.take(),
    'desktop.listRecent': () => documents.listRecent(),
    'desktop.openRecent': ({ handle }) => documents.openRecent(handle),
  };
}
