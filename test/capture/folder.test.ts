import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { connectedRig, rig } from '#test/support/rig';

const FIXTURE = 'test/fixtures/formats/capture-1.mcap';

async function withFiles(made, contents) {
  const folder = join(made.home, 'captures');
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(contents)) writeFileSync(join(folder, `${name}.mcap`), content);
  const { files } = await made.api.call('capture.list');
  const handles = Object.fromEntries(files.map(({ name, handle }) => [name.replace('.mcap', ''), handle]));
  const held = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
  return { ...made, folder, handles, held };
}

test('renames and deletes, but never over another capture', async () => {
  const { api, handles, held } = await withFiles(rig(), { a: 'first', b: 'second' });
  await expect(api.call('capture.rename', { handle: handles.a, name: 'b' })).rejects.toThrow('already a capture');
  expect(await api.call('capture.rename', { handle: handles.a, name: 'a' })).toBe(handles.a);
  const handle = await api.call('capture.rename', { handle: handles.a, name: ' Tür, 2.5 m.mcap ' });
  expect(held()).toEqual({ 'Tür, 2.5 m.mcap': 'first', 'b.mcap': 'second' });
  await expect(api.call('capture.rename', { handle: handles.a, name: 'c' })).rejects.toThrow('Cannot write');
  await api.call('capture.delete', { handle });
  expect(held()).toEqual({ 'b.mcap': 'second' });
});

test('a name that some disk could not hold is refused', async () => {
  const { api, handles, held } = await withFiles(rig(), { a: 'first' });
  for (const name of ['', ' ', '../up', 'a\\b', '..', '.hidden', '12:30', 'COM1', 'two\nlines', 'x'.repeat(81)])
    await expect(api.call('capture.rename', { handle: handles.a, name })).rejects.toMatchObject({ code: 'bad-input' });
  expect(held()).toEqual({ 'a.mcap': 'first' });
});

test('a capture that was opened from another folder is left alone', async () => {
  const { api, engine } = rig();
  const path = join(scratchFolder(), 'mine.mcap');
  copyFileSync(FIXTURE, path);
  const handle = engine.grants.grant(path);
  await expect(api.call('capture.delete', { handle })).rejects.toThrow('is not a capture in');
  await expect(api.call('capture.rename', { handle, name: 'other' })).rejects.toThrow('is not a capture in');
  expect(existsSync(path)).toBe(true);
});

test('a recording takes a free name only, and is left alone while it is recorded or replayed', async () => {
  const { api, held } = await withFiles(await connectedRig(), { taken: 'first' });
  await expect(api.call('capture.record', { name: 'taken' })).rejects.toThrow('already a capture called taken');
  const { handle, name } = await api.call('capture.record', { name: 'Wand test' });
  expect(name).toBe('Wand test.mcap');
  await expect(api.call('capture.delete', { handle })).rejects.toThrow('being recorded');
  await expect(api.call('capture.rename', { handle, name: 'other' })).rejects.toThrow('being recorded');
  await api.call('capture.stop');
  await api.call('capture.play', { handle });
  await expect(api.call('capture.delete', { handle })).rejects.toThrow('being replayed');
  await api.call('link.disconnect');
  await api.call('capture.delete', { handle });
  expect(held()).toEqual({ 'taken.mcap': 'first' });
});

test('an unfinished file can be deleted only once no other process is writing it', async () => {
  const { api, handles, held, folder } = await withFiles(rig(), { open: readFileSync(FIXTURE).subarray(0, 2000) });
  const now = new Date();
  vi.useFakeTimers({ toFake: ['Date'], now });
  onTestFinished(() => vi.useRealTimers());
  utimesSync(join(folder, 'open.mcap'), now, now);
  await expect(api.call('capture.delete', { handle: handles.open })).rejects.toThrow('still being written');
  vi.setSystemTime(now.getTime() + 10_000);
  await api.call('capture.delete', { handle: handles.open });
  expect(held()).toEqual({});
});
