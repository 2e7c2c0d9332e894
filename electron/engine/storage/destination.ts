import { fstatSync, type BigIntStats } from 'node:fs';
import { readlink, realpath, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { isatty } from 'node:tty';

/** What a path that is to be written leads to. Only a `file` may be replaced: the others are written into. */
export type Destination =
  | { kind: 'file'; path: string; exists: boolean }
  | { kind: 'own-stream'; stream: NodeJS.WriteStream }
  | { kind: 'pipe-or-device' | 'folder' | 'disk' };

const MAX_LINKS = 40;

const statIfPresent = (path: string): Promise<BigIntStats | undefined> =>
  stat(path, { bigint: true }).catch(() => undefined);

/** Some file systems number no files, and give 0 for all. */
const isSame = (one: BigIntStats, other: BigIntStats): boolean =>
  one.ino !== 0n && one.ino === other.ino && one.dev === other.dev;

/** Asks the file system, so links, linked folders and another spelling of the name are all seen through. */
export async function isSameFile(first: string, second: string): Promise<boolean> {
  const [one, other] = await Promise.all([statIfPresent(first), statIfPresent(second)]);
  if (!one || !other) return false;
  return isSame(one, other) || (await followLinks(first)) === (await followLinks(second));
}

export async function destinationOf(path: string): Promise<Destination> {
  const found = await statIfPresent(path);
  if (found?.isDirectory()) return { kind: 'folder' };
  if (found?.isBlockDevice()) return { kind: 'disk' };
  if (found && isOpenAs(1, found)) return { kind: 'own-stream', stream: process.stdout };
  if (found && isOpenAs(2, found)) return { kind: 'own-stream', stream: process.stderr };
  if (found && !found.isFile()) return { kind: 'pipe-or-device' };
  return { kind: 'file', path: await followLinks(path), exists: !!found };
}

export async function isStandardOutput(path: string): Promise<boolean> {
  const found = await statIfPresent(path);
  return !!found && isOpenAs(1, found);
}

function isOpenAs(descriptor: number, file: BigIntStats): boolean {
  // Two that both lead to /dev/null are not one stream.
  if (file.isCharacterDevice() && !isatty(descriptor)) return false;
  try {
    return isSame(fstatSync(descriptor, { bigint: true }), file);
  } catch {
    return false;
  }
}

/** Also where the last link points at a file that is yet to be made. */
async function followLinks(path: string, linksLeft = MAX_LINKS): Promise<string> {
  const real = await realpath(path).catch(() => undefined);
  if (real) return real;
  const target = await readlink(path).catch(() => undefined);
  if (target === undefined || linksLeft === 0) return path;
  return followLinks(resolve(await realpath(dirname(path)), target), linksLeft - 1);
}
