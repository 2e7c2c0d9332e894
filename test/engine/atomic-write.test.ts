import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { renamePatiently, writeAtomicallySync } from '#electron/engine/storage/atomic-write';
import { writeFileSafely } from '#electron/engine/storage/files';
import { pretendPlatform, scratchFile } from '#test/support/environment';

/** Refuses the next renames with these codes. */
const scanner = vi.hoisted(() => ({
  refusals: [],
  sources: [],
  guard: (rename) => (from, to) => {
    scanner.sources.push(from);
    const code = scanner.refusals.shift();
    if (code) throw Object.assign(new Error(code), { code });
    return rename(from, to);
  },
}));
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: scanner.guard(real.rename) };
});
vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, renameSync: scanner.guard(real.renameSync) };
});
vi.mock('node:timers/promises', async (original) => ({ ...(await original()), setTimeout: () => Promise.resolve() }));

beforeEach(() => void Object.assign(scanner, { refusals: [], sources: [] }));

const folderOf = (path) => [readdirSync(dirname(path)), readFileSync(path, 'utf8')];

test.each([writeFileSafely, writeAtomicallySync])('on Windows, %o tries the same rename again', async (write) => {
  const path = scratchFile('site', 'old');
  pretendPlatform('win32');
  scanner.refusals = ['EPERM', 'EBUSY', 'EACCES'];
  await write(path, 'new');
  expect(folderOf(path)).toEqual([['site'], 'new']);
  expect(scanner.sources).toEqual(Array(4).fill(scanner.sources[0]));
});

test('a file that stays held is left as it was, and the message says why', async () => {
  const path = scratchFile('site', 'old');
  pretendPlatform('win32');
  scanner.refusals = Array(100).fill('EBUSY');
  await expect(writeFileSafely(path, 'new')).rejects.toThrow('another program is using it');
  expect(folderOf(path)).toEqual([['site'], 'old']);
});

test.each([
  ['linux', 'EACCES'],
  ['win32', 'ENOSPC'],
])('on %s, %s is final', async (platform, code) => {
  const path = scratchFile('site', 'old');
  pretendPlatform(platform);
  scanner.refusals = [code];
  await expect(renamePatiently(path, `${path}.2`)).rejects.toMatchObject({ code });
});
