import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { composeNotices } from '../../build/notices';

const OUR_LICENCE = readFileSync('LICENSE', 'utf8').replaceAll('\r\n', '\n').trim();

function writePackage(folder, manifest, files = {}) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ version: '1.2.3', ...manifest }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const project = (dependencies = {}) =>
  writePackage(scratchFolder(), { name: 'app', dependencies }, { LICENSE: OUR_LICENCE });
const noticesWith = (manifest, files) => composeNotices(project(), [writePackage(scratchFolder(), manifest, files)]);

test('the build gives our licence first, then those of what each bundle holds and what ships beside them', () => {
  const notices = readFileSync('dist/NOTICES.txt', 'utf8');
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const opening = `Sextant ${version}\n\n${OUR_LICENCE}`;
  expect(notices.slice(0, opening.length)).toBe(opening);
  const names = [...notices.matchAll(/^(\S+) \d\S+ \(.+\)$/gm)].map(([, name]) => name);
  const fonts = ['@fontsource-variable/inter', '@fontsource-variable/jetbrains-mono'];
  const bundled = ['react', 'three', 'commander', 'ws', 'write-file-atomic', 'vite'];
  const beside = ['serialport', '@serialport/bindings-cpp', 'ms'];
  expect(names).toEqual(expect.arrayContaining([...fonts, ...bundled, ...beside]));
  expect(names).not.toContain('vitest');
  expect(notices).toContain('SIL OPEN FONT LICENSE');
});

test.each([
  ['nothing', {}, {}],
  ['an empty file', {}, { LICENSE: '\n' }],
  ['only code of that name', {}, { 'license.js': 'export {};' }],
  ['the name of a licence whose terms vary', { license: 'BSD-3-Clause' }, {}],
])('a package that has %s for a licence is refused by name', (_, manifest, files) => {
  expect(() => noticesWith({ name: 'bare', ...manifest }, files)).toThrow('No licence text was found for bare 1.2.3');
});

test('a package that only declares MIT gets the standard terms and its author, and not our copyright', () => {
  const notices = noticesWith({ name: 'terse', license: 'MIT', author: { name: 'The terse team' } });
  const section = notices.slice(notices.indexOf('terse 1.2.3 (MIT)'));
  expect(section).toMatch(/ships no licence file.*\n.*The terse team\n\nPermission is hereby granted/);
  expect(section).not.toContain('Sextant');
});

test('a licence that stands in the README is taken from there, with its copyright line', () => {
  const licence = OUR_LICENCE.replace('The Sextant contributors', 'The terse team');
  const notices = noticesWith({ name: 'terse', license: 'MIT' }, { 'README.md': `Usage\n\n${licence}\n\nThanks` });
  expect(notices).toMatch(/Copyright .* The terse team/);
  expect(notices).not.toMatch(/Usage|Thanks|ships no licence file/);
});

test('dependencies are followed through a linked node_modules, nested versions and a circle', () => {
  const root = project({ outer: '1' });
  const modules = join(scratchFolder(), 'node_modules');
  const outerFiles = { 'licence.md': 'Outer terms', NOTICE: 'Outer notice' };
  writePackage(join(modules, 'outer'), { name: 'outer', dependencies: { inner: '2' } }, outerFiles);
  const nested = { name: 'inner', version: '2.0.0', dependencies: { outer: '1' } };
  writePackage(join(modules, 'outer/node_modules/inner'), nested, { COPYING: 'Inner terms' });
  writePackage(join(modules, 'inner'), { name: 'inner' });
  symlinkSync(modules, join(root, 'node_modules'), 'junction');
  expect(composeNotices(root, [])).toMatch(/inner 2\.0\.0\n=+\n\nInner terms[^]+Outer terms\n\nOuter notice\n$/);
});
