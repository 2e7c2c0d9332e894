import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const IMPORT = /(?:from |import\()'([.#][^']+)'/g;

const sources = ['shared', 'electron', 'renderer']
  .flatMap((top) => readdirSync(top, { recursive: true }).map((name) => `${top}/${name.replaceAll('\\', '/')}`))
  .filter((path) => /\.tsx?$/.test(path));

/** Every import of one of our files by another, type-only ones included. */
const imports = sources.flatMap((from) =>
  [...readFileSync(from, 'utf8').matchAll(IMPORT)].flatMap(([, name]) => {
    const stem = name.startsWith('#') ? name.slice(1) : posix.join(posix.dirname(from), name);
    return [`${stem}.ts`, `${stem}.tsx`].filter(existsSync).map((to) => [from, to]);
  }),
);

function cyclesAmong(edges) {
  const next = new Map();
  for (const [from, to] of edges) if (from !== to) next.set(from, (next.get(from) ?? new Set()).add(to));
  const cleared = new Set();
  const cycles = [];
  const visit = (node, path) => {
    if (path.includes(node)) cycles.push([...path.slice(path.indexOf(node)), node].join(' > '));
    if (path.includes(node) || cleared.has(node)) return;
    for (const to of next.get(node) ?? []) visit(to, [...path, node]);
    cleared.add(node);
  };
  for (const node of next.keys()) visit(node, []);
  return cycles;
}

test('the search for cycles sees the source, and finds a cycle where there is one', () => {
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(cyclesAmong([...imports, ['shared/common/text.ts', 'shared/protocol/commands.ts']])).not.toEqual([]);
});

test.each(['shared', 'renderer'])('no folders of %s import each other in a circle', (top) => {
  const folderOf = (path) => path.split('/').slice(0, 2).join('/');
  const within = imports.filter((pair) => pair.every((path) => path.startsWith(`${top}/`)));
  expect(cyclesAmong(within.map((pair) => pair.map(folderOf)))).toEqual([]);
});

test('no files of the simulator import each other in a circle', () => {
  expect(cyclesAmong(imports.filter(([from]) => from.startsWith('shared/simulator/')))).toEqual([]);
});

test('sextant --help loads no parser and no schema', () => {
  const loaded = new Set(['electron/cli/main.ts']);
  const packages = new Set();
  for (const from of loaded) {
    for (const [, name] of readFileSync(from, 'utf8').matchAll(/^import (?!type )[^;]*?'([^']+)';/gm)) {
      const stem = name.startsWith('#') ? name.slice(1) : posix.join(posix.dirname(from), name);
      if (existsSync(`${stem}.ts`)) loaded.add(`${stem}.ts`);
      else if (/^[\w@]/.test(name) && !name.startsWith('node:')) packages.add(name);
    }
  }
  expect([...packages]).toEqual(['commander']);
  expect([...loaded].filter((path) => /formats\.ts$|command-table/.test(path))).toEqual([
    'shared/capture/export-formats.ts',
  ]);
});
