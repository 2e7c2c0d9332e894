import { expect, test } from 'vitest';
import { DataFolder } from '#electron/engine/storage/data-folder';
import { Grants } from '#electron/engine/storage/grants';
import { Documents } from '#electron/main/documents';
import { readPlacement } from '#electron/main/placement';
import { copyOfFixture } from '#test/support/environment';

test('the window of release 1 comes back where it was', async () => {
  expect(await readPlacement(new DataFolder(copyOfFixture('data-folder-1')))).toEqual({
    bounds: { x: -1240, y: 50, width: 1100, height: 660 },
    isMaximized: true,
  });
});

test('the recent files of release 1 keep their kinds, paths and order when another joins them', async () => {
  const grants = new Grants();
  const documents = new Documents(new DataFolder(copyOfFixture('data-folder-1')), grants);
  await documents.remember('site', '/srv/trackers/new.sextant');
  const recent = await documents.listRecent();
  expect(recent.map(({ kind, handle }) => [kind, grants.pathOf(handle)])).toEqual([
    ['site', '/srv/trackers/new.sextant'],
    ['site', '/srv/trackers/Hörsaal 2.sextant'],
    ['script', '/srv/trackers/six discs.txt'],
    ['capture', '/srv/trackers/walk.mcap'],
  ]);
});
