import { randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import writeFileAtomic from 'write-file-atomic';
import { Queue } from '../runtime/async';

/** How Windows refuses a rename while a virus scanner or an indexer has either file open. */
const HELD_FILE_CODES = ['EPERM', 'EBUSY', 'EACCES'];
const RETRY_WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

/** A write that is waiting for its rename must not land on top of a later one. */
const windowsWrites = new Queue();

function isHeldFile(error: unknown): boolean {
  return process.platform === 'win32' && HELD_FILE_CODES.includes((error as NodeJS.ErrnoException).code ?? '');
}

function partialNameOf(path: string): string {
  return `${path}.${randomBytes(4).toString('hex')}.partial`;
}

export async function renamePatiently(from: string, to: string): Promise<void> {
  for (const waitMs of RETRY_WAITS_MS) {
    try {
      await rename(from, to);
      return;
    } catch (error) {
      if (!isHeldFile(error)) throw error;
    }
    await sleep(waitMs);
  }
  await rename(from, to);
}

function renamePatientlySync(from: string, to: string): void {
  const neverSignalled = new Int32Array(new SharedArrayBuffer(4));
  for (const waitMs of RETRY_WAITS_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!isHeldFile(error)) throw error;
    }
    Atomics.wait(neverSignalled, 0, 0, waitMs);
  }
  renameSync(from, to);
}

/** `writeTo` fills a file beside `path`, which then takes its place. */
export async function replaceOnceWhole(path: string, writeTo: (partial: string) => Promise<void>): Promise<void> {
  const partial = partialNameOf(path);
  try {
    await writeTo(partial);
    await renamePatiently(partial, path);
  } finally {
    await rm(partial, { force: true }).catch(() => undefined);
  }
}

/**
 * write-file-atomic keeps a file's owner and mode, but tries its rename only once. Calling it again would hand the
 * scanner a new file to hold, so Windows, which has no such owner or mode to keep, does without it.
 */
export function writeAtomically(path: string, content: Buffer): Promise<void> {
  if (process.platform !== 'win32') return writeFileAtomic(path, content);
  return windowsWrites.run(() => replaceOnceWhole(path, (partial) => writeToDisk(partial, content)));
}

export function writeAtomicallySync(path: string, content: string): void {
  if (process.platform !== 'win32') {
    writeFileAtomic.sync(path, content);
    return;
  }
  const partial = partialNameOf(path);
  try {
    writeToDiskSync(partial, content);
    renamePatientlySync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

async function writeToDisk(path: string, content: Buffer): Promise<void> {
  const file = await open(path, 'w');
  try {
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}

function writeToDiskSync(path: string, content: string): void {
  const file = openSync(path, 'w');
  try {
    writeFileSync(file, content);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
