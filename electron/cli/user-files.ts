import { access, constants, copyFile, link, readFile, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { renamePatiently } from '#electron/engine/storage/atomic-write';
import { destinationOf, isSameFile, isStandardOutput } from '#electron/engine/storage/destination';
import { reasonFor, storageError } from '#electron/engine/storage/file-errors';
import { refuseIfUnwritable, writeFileSafely } from '#electron/engine/storage/files';
import { badInput, SextantError } from '#shared/common/errors';
import { note, reserveStandardOutput, type GlobalOptions } from './output';
import { askYesNo, isInteractive } from './terminal';

/**
 * Call before any work. Refuses an output that is one of the inputs, is the tracker's port or cannot be written, and
 * asks on a terminal before a file is replaced.
 */
export async function checkOutput(
  path: string | undefined,
  inputs: readonly (string | undefined)[],
  { yes, json, tracker }: GlobalOptions,
): Promise<void> {
  if (!path) return;
  for (const input of inputs)
    if (input && (await isSameFile(path, input)))
      throw badInput(`Writing ${path} would overwrite the input ${input} itself.`, 'Name another file.');

  const destination = await destinationOf(path);
  refuseIfUnwritable(path, destination);
  // The tracker would take the file's letters for commands.
  if (destination.kind === 'pipe-or-device' && tracker && (await isSameFile(path, tracker)))
    throw badInput(`${path} is the tracker's port.`, 'Name a file.');
  if (await isStandardOutput(path)) {
    if (json) throw badInput(`${path} is standard output, which --json needs for itself.`, 'Name a file.');
    reserveStandardOutput();
  }
  if (destination.kind !== 'file') return;

  await access(dirname(destination.path), constants.W_OK).catch((error: unknown) => {
    throw storageError('write', path, error);
  });
  if (destination.exists && !yes && isInteractive() && !(await askYesNo(`${path} exists. Replace it?`)))
    throw new SextantError('cancelled', `${path} was left as it is.`);
}

export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  const write = (): Promise<void> => writeFileSafely(path, content);
  await ((await holdsAlready(path, Buffer.from(content))) ? write() : keepingOldFile(path, write));
}

/**
 * Keeps the file that `replace` is about to replace, and says where. `replace` must put a new file in its place and not
 * write into it, unless `clearFirst` is set. If it fails, the old file is back under its own name.
 */
export async function keepingOldFile(
  path: string,
  replace: () => Promise<unknown>,
  { clearFirst = false } = {},
): Promise<void> {
  const old = await existingFile(path);
  if (!old || old.sizeBytes === 0) {
    await replace();
    return;
  }
  const kept = await keepBeside(old.path).catch((error: unknown) => {
    throw new SextantError('storage', `${path} was not replaced, as no copy could be kept: ${reasonFor(error)}.`);
  });
  const sayWhere = (): void => {
    note(`The old ${path} is kept as ${kept}.`);
  };
  try {
    if (clearFirst) await rm(old.path);
    await replace();
  } catch (error) {
    await (clearFirst ? renamePatiently(kept, old.path) : rm(kept)).catch(sayWhere);
    throw error;
  }
  sayWhere();
}

async function existingFile(path: string): Promise<{ path: string; sizeBytes: number } | undefined> {
  const destination = await destinationOf(path);
  if (destination.kind !== 'file' || !destination.exists) return undefined;
  return { path: destination.path, sizeBytes: (await stat(destination.path)).size };
}

/** A nightly backup of a tracker that has not changed should not pile up copies. */
async function holdsAlready(path: string, content: Buffer): Promise<boolean> {
  const old = await existingFile(path);
  if (old?.sizeBytes !== content.length) return false;
  return (await readFile(old.path).catch(() => undefined))?.equals(content) ?? false;
}

/** Under the first free name of FILE.1.bak, FILE.2.bak and so on. A hard link costs nothing, but not every disk has them. */
async function keepBeside(path: string): Promise<string> {
  for (let number = 1; ; number++) {
    const kept = `${path}.${number}.bak`;
    try {
      await link(path, kept).catch(() => copyFile(path, kept, constants.COPYFILE_EXCL));
      return kept;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
