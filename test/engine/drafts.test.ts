import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DataFolder } from '#electron/engine/storage/data-folder';
import { Drafts } from '#electron/engine/storage/drafts';
import { factorySettings, fieldsOf } from '#shared/config/fields';
import { copyOfFixture, scratchFolder } from '#test/support/environment';

function draftsWith(name, text) {
  const home = scratchFolder();
  const folder = join(home, 'drafts');
  mkdirSync(folder);
  writeFileSync(join(folder, `${name}.json`), text);
  const texts = () => readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
  return { drafts: new Drafts(new DataFolder(home)), texts };
}

const draft = (state, version = 1) => JSON.stringify({ state, version });

test('every draft of release 1 comes back as it was written', async () => {
  const home = copyOfFixture('data-folder-1');
  const files = readdirSync(join(home, 'drafts'));
  expect(files).toHaveLength(6);
  for (const file of files) {
    const text = readFileSync(join(home, 'drafts', file), 'utf8');
    expect(await new Drafts(new DataFolder(home)).read(file.replace('.json', ''))).toEqual({ text });
  }
});

test('an edit of any setting is a valid draft, also with its boxes empty', async () => {
  const edits = Object.fromEntries(fieldsOf(factorySettings([1, 12])).map(({ id, spec }) => [id, spec.factory]));
  const emptied = JSON.parse(JSON.stringify(edits, (_, value) => (typeof value === 'number' ? NaN : value)));
  const text = draft({ edits, trackerKey: 'a', ofOtherTrackers: { b: emptied } });
  expect(await draftsWith('setting-edits', text).drafts.read('setting-edits')).toEqual({ text });
});

test.for([
  ['site', draft({}, 3), 'the site was written by a later Sextant'],
  ['script', JSON.stringify({ version: 2, pages: [] }), 'the script was written by a later Sextant'],
  ['site', draft({ site: { discs: 5 }, file: { name: 'a' }, isEdited: true }, 2), 'the site is damaged'],
  ['script', '{"state":{"text":"Mp', 'the script is damaged'],
  ['script', draft({ text: 7, file: { name: 'a' }, isEdited: true }), 'the script is damaged'],
  ['setting-edits', draft({ edits: { 'station.1.alignment': 4 } }), 'the edited settings is damaged'],
  ['setting-edits', draft({ edits: { 'system.nothing': 4 } }), 'the edited settings is damaged'],
  ['templates', draft({ saved: [{ name: 'Wing', layout: { discs: [{}] } }] }), 'the templates is damaged'],
  ['preferences', draft({ lengthUnit: 'furlong' }), 'the preferences is damaged'],
  ['console', 'null', 'history is damaged'],
])('a draft of %s that holds %s is set aside whole', async ([name, text, reason]) => {
  const { drafts, texts } = draftsWith(name, text);
  const answer = await drafts.read(name);
  expect(answer).toEqual({ setAside: { reason: expect.stringContaining(reason), path: expect.any(String) } });
  await drafts.write(name, 'new');
  expect(readFileSync(answer.setAside.path, 'utf8')).toBe(text);
  expect(texts()).toEqual(['new', text]);
});

test('a later draft outlasts a write that comes before any reading', async () => {
  const { drafts, texts } = draftsWith('site', draft({}, 3));
  await Promise.all([drafts.write('site', 'first'), drafts.write('site', 'second')]);
  expect(texts()).toEqual(['second', draft({}, 3)]);
});
