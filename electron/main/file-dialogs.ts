import { basename } from 'node:path';
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { readFilePart, readUserFile, writeFileSafely } from '#electron/engine/storage/files';
import type { Grants } from '#electron/engine/storage/grants';
import type { Handlers } from '#shared/api/call';
import type { FileCalls } from '#shared/api/desktop';
import { FILE_KINDS, type FileKind, type FileKindSpec, type FileRef } from '#shared/api/files';
import type { Documents } from './documents';
import { printToPdf } from './pdf';

function filtersFor(kind: FileKind, purpose: 'open' | 'save'): FileFilter[] {
  const spec: FileKindSpec = FILE_KINDS[kind];
  const { label, extensions } = purpose === 'open' ? (spec.opens ?? spec) : spec;
  return [
    { name: label, extensions: [...extensions] },
    { name: 'All files', extensions: ['*'] },
  ];
}

/** The page gets a handle for each file that the user picks, and can reach no other. */
export function fileHandlers(window: BrowserWindow, grants: Grants, documents: Documents): Handlers<FileCalls> {
  const grant = (path: string): Required<FileRef> => ({ name: basename(path), handle: grants.grant(path) });
  const askToOpen = async (kind: FileKind): Promise<string | undefined> =>
    (await dialog.showOpenDialog(window, { properties: ['openFile'], filters: filtersFor(kind, 'open') })).filePaths[0];
  const askToSave = async (name: string, kind?: FileKind): Promise<string | undefined> =>
    (await dialog.showSaveDialog(window, { defaultPath: basename(name), filters: kind && filtersFor(kind, 'save') }))
      .filePath;

  return {
    async 'desktop.openFile'({ kind }) {
      const path = await askToOpen(kind);
      if (!path) return null;
      const bytes = await readUserFile(path, FILE_KINDS[kind].limitBytes);
      await documents.remember(kind, path);
      return { bytes, ...grant(path) };
    },
    async 'desktop.chooseFile'({ kind }) {
      const path = await askToOpen(kind);
      if (path) await documents.remember(kind, path);
      return path ? grant(path) : null;
    },
    async 'desktop.chooseDestination'({ name }) {
      const path = await askToSave(name);
      return path ? grant(path) : null;
    },
    'desktop.readPart': ({ handle, offset }) => readFilePart(grants.pathOf(handle), offset),
    async 'desktop.saveFile'({ kind, name, bytes, handle }) {
      const path = grants.find(handle) ?? (await askToSave(name, kind));
      if (!path) return null;
      await writeFileSafely(path, bytes);
      await documents.remember(kind, path);
      return grant(path);
    },
    async 'desktop.savePdf'({ name, html }) {
      const path = await askToSave(name, 'pdf');
      if (!path) return null;
      await writeFileSafely(path, await printToPdf(html));
      return { name: basename(path) };
    },
    'desktop.takeDocument': () => documents.take(),
    'desktop.listRecent': () => documents.listRecent(),
    'desktop.openRecent': ({ handle }) => documents.openRecent(handle),
  };
}
