import { existsSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import type { DataFolder } from '#electron/engine/storage/data-folder';
import { readUserFile } from '#electron/engine/storage/files';
import type { Grants } from '#electron/engine/storage/grants';
import { RecentList } from '#electron/engine/storage/recent-list';
import { DOCUMENT_KINDS, type DocumentKind, type DocumentRef, type OpenedDocument } from '#shared/api/desktop';
import { FILE_KINDS, type FileKind } from '#shared/api/files';
import { Emitter } from '#shared/common/emitter';
import { badInput } from '#shared/common/errors';

const RECENT_COUNT = 10;
const KIND_BY_EXTENSION = new Map<string, DocumentKind>([
  ...FILE_KINDS.survey.extensions.map((extension) => [`.${extension}`, 'site'] as const),
  // Usually a script, whose settings only the Scripts screen keeps.
  ['.txt', 'script'],
  ['.mcap', 'capture'],
]);

const entry = z.object({ kind: z.enum(DOCUMENT_KINDS), path: z.string() });
type Entry = z.infer<typeof entry>;

/** Linux file managers may pass a URL. */
function pathFrom(arg: string, workingFolder: string): string {
  return arg.startsWith('file:///') ? fileURLToPath(arg) : resolve(workingFolder, arg);
}

/** Files that open without a dialog: recent ones, and those that the system hands over. */
export class Documents {
  readonly events = new Emitter<{ waiting: null; recentChanged: null }>();
  readonly #recent: RecentList<Entry>;
  /** The page fetches these, so that none is lost while it is still loading. */
  readonly #waiting: Entry[] = [];

  constructor(
    folder: DataFolder,
    private readonly grants: Grants,
  ) {
    this.#recent = new RecentList(folder, 'files', entry, RECENT_COUNT);
  }

  /** Takes the sites, surveys, scripts and captures from a command line, and ignores the rest of it. */
  offer(args: readonly string[], workingFolder: string): void {
    for (const arg of args) {
      const kind = KIND_BY_EXTENSION.get(extname(arg).toLowerCase());
      if (kind && !arg.startsWith('-')) this.#queue({ kind, path: pathFrom(arg, workingFolder) });
    }
  }

  async take(): Promise<OpenedDocument | null> {
    const next = this.#waiting.shift();
    if (!next) return null;
    const { kind, path } = next;
    if (!existsSync(path)) {
      await this.#change(this.#recent.remove((other) => other.path === path));
      throw badInput(`${basename(path)} is not there.`, 'It may have been moved, or be on a drive that is unplugged.');
    }
    // A capture may be huge, and the engine reads it by its handle.
    const bytes = kind === 'capture' ? new Uint8Array() : await readUserFile(path, FILE_KINDS[kind].limitBytes);
    await this.remember(kind, path);
    return { ...this.#refTo(next), bytes };
  }

  async listRecent(): Promise<DocumentRef[]> {
    return (await this.#recent.list()).map((each) => this.#refTo(each));
  }

  async openRecent(handle: string): Promise<void> {
    const path = this.grants.pathOf(handle);
    const found = (await this.#recent.list()).find((each) => each.path === path);
    if (!found) throw badInput('That is not a recent file.');
    this.#queue(found);
  }

  async remember(kind: FileKind, path: string): Promise<void> {
    const { data } = entry.safeParse({ kind, path });
    if (data) await this.#change(this.#recent.add(data, (other) => other.path === path));
  }

  clearRecent(): Promise<void> {
    return this.#change(this.#recent.remove(() => true));
  }

  #queue(file: Entry): void {
    this.#waiting.push(file);
    this.events.emit('waiting', null);
  }

  #refTo({ kind, path }: Entry): DocumentRef {
    return { kind, name: basename(path), handle: this.grants.grant(path) };
  }

  /** A list that cannot be stored is no reason to fail an open or a save. */
  async #change(storing: Promise<void>): Promise<void> {
    await storing.catch(() => undefined);
    this.events.emit('recentChanged', null);
  }
}
