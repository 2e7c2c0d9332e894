import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { BrowserWindow, Dialog, FileFilter } from 'electron';
import * as z from 'zod';
import type { DataFolder } from '#electron/engine/storage/data-folder';
import { FILE_KINDS, type FileKind, type FileKindSpec } from '#shared/api/files';
import type { FileFormat } from '#shared/common/versioned';

const NAME = 'dialogs.json';
const FORMAT: FileFormat<{ lastFolder: string }> = {
  name: 'sextant-dialogs',
  description: 'the last folder of the file dialogs',
  version: 1,
  schema: z.object({ lastFolder: z.string() }),
};

function filtersFor(kind: FileKind, purpose: 'open' | 'save'): FileFilter[] {
  const spec: FileKindSpec = FILE_KINDS[kind];
  const { label, extensions } = purpose === 'open' ? (spec.opens ?? spec) : spec;
  return [
    { name: label, extensions: [...extensions] },
    { name: 'All files', extensions: ['*'] },
  ];
}

/** The system's file dialogs. They start where the last file was picked, since Electron would start in Downloads. */
export class FilePicker {
  constructor(
    private readonly dialog: Dialog,
    private readonly window: BrowserWindow,
    private readonly folder: DataFolder,
  ) {}

  /** Undefined when the user cancels. */
  async askToOpen(kind: FileKind): Promise<string | undefined> {
    const { filePaths } = await this.dialog.showOpenDialog(this.window, {
      defaultPath: await this.#lastFolder(),
      filters: filtersFor(kind, 'open'),
      properties: ['openFile'],
    });
    return this.#remember(filePaths[0]);
  }

  /** Undefined when the user cancels. The name comes from the page, which has no say in the folder. */
  async askToSave(name: string, kind?: FileKind): Promise<string | undefined> {
    const lastFolder = await this.#lastFolder();
    const { filePath } = await this.dialog.showSaveDialog(this.window, {
      defaultPath: lastFolder ? join(lastFolder, basename(name)) : basename(name),
      filters: kind && filtersFor(kind, 'save'),
      // Without this, Linux replaces a file and does not ask.
      properties: ['showOverwriteConfirmation'],
    });
    return this.#remember(filePath);
  }

  /** Undefined too if it has gone, as with a drive that is unplugged. */
  async #lastFolder(): Promise<string | undefined> {
    const stored = await this.folder.read(NAME, FORMAT).catch(() => undefined);
    if (!stored) return undefined;
    const found = await stat(stored.lastFolder).catch(() => undefined);
    return found?.isDirectory() ? stored.lastFolder : undefined;
  }

  async #remember(path: string | undefined): Promise<string | undefined> {
    if (!path) return undefined;
    // A folder that cannot be noted is no reason to fail an open or a save.
    await this.folder.write(NAME, FORMAT, { lastFolder: dirname(path) }).catch(() => undefined);
    return path;
  }
}
