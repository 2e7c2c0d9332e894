import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { readFilePart, readUserFile, writeFileSafely } from '#electron/engine/storage/files';
import type { Handlers } from '#shared/api/call';
import type { DesktopCalls } from '#shared/api/desktop';
import { FILE_KINDS, type FileKind, type FileRef } from '#shared/api/files';
import { badInput } from '#shared/common/errors';

function filtersFor(kind: FileKind): FileFilter[] {
  const { label, extensions } = FILE_KINDS[kind];
  return [
    { name: label, extensions: [...extensions] },
    { name: 'All files', extensions: ['*'] },
  ];
}

/** The page gets a handle for each file that the user picks, and can reach no other. */
export function fileHandlers(window: BrowserWindow): Handlers<DesktopCalls> {
  const chosen = new Map<string, string>();

  function grant(path: string): Required<FileRef> {
    const handle = randomUUID();
    chosen.set(handle, path);
    return { name: basename(path), handle };
  }

  return {
    async 'desktop.openFile'({ kind }) {
      const [path] = (await dialog.showOpenDialog(window, { properties: ['openFile'], filters: filtersFor(kind) }))
        .filePaths;
      return path ? { bytes: await readUserFile(path, FILE_KINDS[kind].limitBytes), ...grant(path) } : null;
    },
    async 'desktop.chooseFile'({ kind }) {
      const [path] = (await dialog.showOpenDialog(window, { properties: ['openFile'], filters: filtersFor(kind) }))
        .filePaths;
      return path ? grant(path) : null;
    },
    'desktop.readPart'({ handle, offset }) {
      const path = chosen.get(handle);
      if (!path) throw badInput('That file is not open.', 'Choose it again.');
      return readFilePart(path, offset);
    },
    async 'desktop.saveFile'({ kind, name, bytes, handle = '' }) {
      const path =
        chosen.get(handle) ??
        (await dialog.showSaveDialog(window, { defaultPath: basename(name), filters: filtersFor(kind) })).filePath;
      if (!path) return null;
      await writeFileSafely(path, bytes);
      return grant(path);
    },
  };
}
