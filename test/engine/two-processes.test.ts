import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { KnownTrackers } from '#electron/engine/identity/known-trackers';
import { Backups } from '#electron/engine/storage/backups';
import { DataFolder } from '#electron/engine/storage/data-folder';
import { lockFolder } from '#electron/engine/storage/folder-lock';
import { writeHistory } from '#electron/engine/storage/recent-list';
import { range } from '#shared/common/numbers';
import { NO_SETTINGS } from '#shared/config/settings';
import { scratchFolder } from '#test/support/environment';

// Two DataFolder objects share only the disk, as two processes do.

test('writers that share a data folder lose no history', async () => {
  const home = scratchFolder();
  const adding = range(1, 4).flatMap((writer) => {
    const history = writeHistory(new DataFolder(home));
    return range(1, 10).map((count) =>
      history.add({ time: '', trackerKey: '', title: `${writer}.${count}`, outcome: 'verified', summary: '' }),
    );
  });
  await Promise.all(adding);
  expect(await writeHistory(new DataFolder(home)).list()).toHaveLength(40);
});

test('of several who create one name at once, one gets it', async () => {
  const home = scratchFolder();
  const created = await Promise.all(range(0, 3).map((writer) => new DataFolder(home).createText('a/b', `${writer}`)));
  expect(created.filter(Boolean)).toHaveLength(1);
  expect(await new DataFolder(home).readText('a/b')).toBe(`${created.indexOf(true)}`);
});

test('backups made in the same millisecond are all kept', async () => {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(1e12);
  onTestFinished(() => clock.mockRestore());
  const home = scratchFolder();
  const backups = () => new Backups(new DataFolder(home), new KnownTrackers(new DataFolder(home)));
  await Promise.all(range(1, 3).map(() => backups().create('unit', NO_SETTINGS, 'manual')));
  expect(await backups().list()).toHaveLength(3);
});

test.for([
  ['has ended', () => `${spawnSync(process.execPath, ['-v']).pid}@${encodeURIComponent(hostname())}@1`, Infinity],
  ['is on another computer, and never lets go', () => '1@elsewhere@1', 50],
])('a lock is taken over from a process that %s', async ([, claim, abandonedAfterMs]) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, claim()), '');
  const release = await lockFolder(folder, abandonedAfterMs);
  await release();
  expect(readdirSync(folder)).toEqual([]);
});
