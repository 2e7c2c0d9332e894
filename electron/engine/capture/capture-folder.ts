import { lstat, mkdir, open, rm, stat, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { CAPTURE_EXTENSION, captureTitle, problemWithName } from '#shared/capture/capture-name';
import { badInput } from '#shared/common/errors';
import { renamePatiently } from '../storage/atomic-write';
import type { DataFolder } from '../storage/data-folder';
import { storageError } from '../storage/file-errors';
import { withCapture } from './capture-file';

const FOLDER_NAME = 'captures';
/** A recorder writes twice a second. */
const STILL_GROWING_MS = 3000;

export interface StoredCapture {
  path: string;
  sizeBytes: number;
  modifiedMs: number;
}

/** The captures in the data folder. Nothing here replaces a file, or touches one outside it. */
export class CaptureFolder {
  readonly path: string;

  constructor(private readonly data: DataFolder) {
    this.path = data.pathOf(FOLDER_NAME);
  }

  /** Newest first. */
  async list(): Promise<StoredCapture[]> {
    const names = (await this.data.list(FOLDER_NAME)).filter((name) => name.endsWith(CAPTURE_EXTENSION));
    const captures = await Promise.all(
      names.map(async (name) => {
        const path = join(this.path, name);
        const found = await stat(path).catch(() => undefined);
        return { path, sizeBytes: found?.size ?? 0, modifiedMs: found?.mtimeMs ?? 0 };
      }),
    );
    return captures.sort((a, b) => b.modifiedMs - a.modifiedMs);
  }

  pathFor(name = nameFromClock()): string {
    const problem = problemWithName(name);
    if (problem) throw badInput(problem);
    return join(this.path, `${captureTitle(name)}${CAPTURE_EXTENSION}`);
  }

  /** Fails if the name is taken, even by another process at the same moment. */
  async create(path: string): Promise<FileHandle> {
    await mkdir(this.path, { recursive: true }).catch((error: unknown) => {
      throw storageError('write', path, error);
    });
    return open(path, 'wx').catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw storageError('write', path, error);
      throw badInput(`There is already a capture called ${captureTitle(basename(path))}.`, 'Choose another name.');
    });
  }

  /** Returns the new path. */
  async rename(path: string, name: string): Promise<string> {
    await this.#requireChangeable(path);
    const newPath = this.pathFor(name);
    if (newPath === path) return path;
    // A rename replaces whatever is there, so the name is claimed with an empty file first.
    const needsClaim = !(await isOtherSpelling(path, newPath));
    if (needsClaim) await (await this.create(newPath)).close();
    try {
      await renamePatiently(path, newPath);
    } catch (error) {
      if (needsClaim) await rm(newPath, { force: true });
      throw storageError('write', path, error);
    }
    return newPath;
  }

  async delete(path: string): Promise<void> {
    await this.#requireChangeable(path);
    await rm(path).catch((error: unknown) => {
      throw storageError('write', path, error);
    });
  }

  async #requireChangeable(path: string): Promise<void> {
    if (dirname(path) !== this.path || !path.endsWith(CAPTURE_EXTENSION))
      throw badInput(`${basename(path)} is not a capture in ${this.path}.`, 'Sextant renames and deletes only those.');
    if (await isGrowing(path))
      throw badInput(`${captureTitle(basename(path))} is still being written.`, 'Stop that recording first.');
  }
}

/** Such as 2026-03-01-14-05-09-250. */
function nameFromClock(): string {
  const now = new Date();
  const milliseconds = String(now.getMilliseconds()).padStart(3, '0');
  return `${now.toLocaleString('sv').replace(/[ :]/g, '-')}-${milliseconds}`;
}

/** On a disk that ignores case, "Wand" is taken by the very file that is called "wand". */
async function isOtherSpelling(path: string, newPath: string): Promise<boolean> {
  if (path.toLowerCase() !== newPath.toLowerCase()) return false;
  const idOf = async (each: string): Promise<bigint | undefined> =>
    (await lstat(each, { bigint: true }).catch(() => undefined))?.ino;
  const id = await idOf(path);
  return id !== undefined && id === (await idOf(newPath));
}

/** Another process may be recording into the folder. Its file has no end yet, and has just been written. */
async function isGrowing(path: string): Promise<boolean> {
  const found = await stat(path).catch(() => undefined);
  if (!found || Math.abs(Date.now() - found.mtimeMs) > STILL_GROWING_MS) return false;
  return withCapture(path, (capture) => capture.index.isCutShort).catch(() => false);
}
