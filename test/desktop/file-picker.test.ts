import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DataFolder } from '#electron/engine/storage/data-folder';
import { FilePicker } from '#electron/main/file-picker';
import { copyOfFixture, scratchFile, scratchFolder } from '#test/support/environment';

/** A fresh start of the app, whose user picks `answer` or cancels. */
function start(home, answer) {
  const shown = [];
  const dialog = {
    showOpenDialog: async (_window, options) => (shown.push(options), { filePaths: answer ? [answer] : [] }),
    showSaveDialog: async (_window, options) => (shown.push(options), { filePath: answer ?? '' }),
  };
  return { picker: new FilePicker(dialog, {}, new DataFolder(home)), shown };
}

async function startingPaths(home) {
  const { picker, shown } = start(home);
  expect(await picker.askToOpen('site')).toBeUndefined();
  expect(await picker.askToSave('elsewhere/hall.sextant', 'site')).toBeUndefined();
  return shown.map(({ defaultPath }) => defaultPath);
}

test('a save dialog asks before it replaces a file', async () => {
  const { picker, shown } = start(scratchFolder());
  await picker.askToSave('walk.csv');
  expect(shown).toMatchObject([{ properties: ['showOverwriteConfirmation'] }]);
});

test('dialogs start where a file was last opened or saved, through a restart and a cancel', async () => {
  const [home, opened, saved] = [scratchFolder(), scratchFolder(), scratchFolder()];
  expect(await startingPaths(home)).toEqual([undefined, 'hall.sextant']);
  await start(home, join(opened, 'a.sextant')).picker.askToOpen('site');
  expect(await startingPaths(home)).toEqual([opened, join(opened, 'hall.sextant')]);
  await start(home, join(saved, 'b.csv')).picker.askToSave('b.csv');
  expect(await startingPaths(home)).toEqual([saved, join(saved, 'hall.sextant')]);
  rmSync(saved, { recursive: true });
  expect(await startingPaths(home)).toEqual([undefined, 'hall.sextant']);
});

test('the folder is read from a file of version 1', async () => {
  const [home, folder] = [copyOfFixture('data-folder-2'), scratchFolder()];
  const path = join(home, 'dialogs.json');
  writeFileSync(path, readFileSync(path, 'utf8').replace('"/srv/trackers"', JSON.stringify(folder)));
  expect(await startingPaths(home)).toEqual([folder, join(folder, 'hall.sextant')]);
});

test('a data folder that cannot be used does not stop a save', async () => {
  const path = join(scratchFolder(), 'hall.sextant');
  expect(await start(scratchFile('not a folder', ''), path).picker.askToSave('hall.sextant')).toBe(path);
});
