import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { hasCode } from '#shared/common/errors';
import { readVersioned, writeVersioned, type FileFormat } from '#shared/common/versioned';
import { Queue } from '../runtime/async';
import { renamePatiently } from './atomic-write';
import { isMissing, storageError } from './file-errors';
import { writeFileSafely } from './files';
import { lockFolder } from './folder-lock';

const SET_ASIDE = '.unreadable-';

export function defaultHome(): string {
  const { SEXTANT_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (SEXTANT_HOME) return resolve(SEXTANT_HOME);
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Sextant');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Sextant');
  return join(XDG_DATA_HOME ?? join(homedir(), '.local', 'share'), 'sextant');
}

/** Where backups, drafts and history live. Names are relative to it, and never come unchecked from a caller. */
export class DataFolder {
  /** Keeps a slow write from landing after a later one. */
  readonly #queue = new Queue();

  constructor(readonly root: string) {}

  pathOf(name: string): string {
    return join(this.root, name);
  }

  async list(name: string): Promise<string[]> {
    return (await this.#ifPresent(name, (path) => readdir(path))) ?? [];
  }

  readText(name: string): Promise<string | undefined> {
    return this.#ifPresent(name, (path) => readFile(path, 'utf8'));
  }

  writeText(name: string, text: string): Promise<void> {
    const path = this.pathOf(name);
    return this.#queue.run(async () => {
      await mkdir(dirname(path), { recursive: true }).catch((error: unknown) => {
        throw storageError('write', path, error);
      });
      await writeFileSafely(path, text);
    });
  }

  /** False, with nothing written, if the name is taken, even by another process at the same moment. */
  createText(name: string, text: string): Promise<boolean> {
    return this.exclusively('new-files', async () => {
      if ((await this.readText(name)) !== undefined) return false;
      await this.writeText(name, text);
      return true;
    });
  }

  /** Runs a short job while no other, in any process, runs under the same lock name. */
  async exclusively<Result>(lockName: string, job: () => Promise<Result>): Promise<Result> {
    const release = await lockFolder(this.pathOf(`locks/${lockName}`)).catch((error: unknown) => {
      throw storageError('write', this.root, error);
    });
    try {
      return await job();
    } finally {
      // A claim that is left behind is cleared by the next who wants the lock.
      await release().catch(() => undefined);
    }
  }

  async remove(name: string): Promise<void> {
    await this.#ifPresent(name, (path) => rm(path));
  }

  /** A file that cannot be understood is set aside, so that it neither stops the program nor is overwritten. */
  async read<Content extends object>(name: string, format: FileFormat<Content>): Promise<Content | undefined> {
    const text = await this.readText(name);
    try {
      return text === undefined ? undefined : readVersioned(format, text, name);
    } catch (error) {
      if (!hasCode(error, 'bad-input')) throw error;
      await this.setAside(name);
      return undefined;
    }
  }

  /** Renames a file so that nothing reads or overwrites it. Returns its new path. */
  async setAside(name: string): Promise<string> {
    const newPath = `${this.pathOf(name)}${SET_ASIDE}${Date.now()}`;
    await this.#ifPresent(name, (path) => renamePatiently(path, newPath));
    return newPath;
  }

  /** Where the last file of that name that was set aside lies. */
  async lastSetAside(name: string): Promise<string | undefined> {
    const neighbours = await this.list(dirname(name));
    const last = neighbours
      .filter((each) => each.startsWith(basename(name) + SET_ASIDE))
      .sort()
      .at(-1);
    return last && this.pathOf(join(dirname(name), last));
  }

  write<Content extends object>(name: string, format: FileFormat<Content>, content: Content): Promise<void> {
    return this.writeText(name, writeVersioned(format, content));
  }

  /** Resolves once all that was asked for so far is on disk. */
  flush(): Promise<void> {
    return this.#queue.run(() => Promise.resolve());
  }

  #ifPresent<Result>(name: string, use: (path: string) => Promise<Result>): Promise<Result | undefined> {
    const path = this.pathOf(name);
    return this.#queue.run(() =>
      use(path).catch((error: unknown) => {
        if (isMissing(error)) return undefined;
        throw storageError('read', path, error);
      }),
    );
  }
}
