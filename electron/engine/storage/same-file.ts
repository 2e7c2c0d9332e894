import { stat } from 'node:fs/promises';

/** Asks the file system, so links, linked folders and another spelling of the name are all seen through. */
export async function isSameFile(first: string, second: string): Promise<boolean> {
  const [one, other] = await Promise.all([first, second].map((path) => stat(path, { bigint: true }).catch(() => null)));
  return !!one && !!other && one.dev === other.dev && one.ino === other.ino;
}
