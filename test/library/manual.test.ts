import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratchFile, scratchFolder } from '#test/support/environment';

const page = readFileSync('docs/library.md', 'utf8');
const examples = [...page.matchAll(/```ts\n([^`]+)```/g)].map(([, code]) => code);
const library = pathToFileURL(resolve('electron/library/index.ts')).href;

/** What each example prints, in the order of the page. */
const PRINTS = [
  /^1 \[ .+ \] \[ .+ \]\n$/,
  /^true sent\n20\n$/,
  /^(tracking|lost) 4\n0 dropped\n$/,
  /^sim:ceiling IS900VWT\nsim:cave IS900VET\n$/,
  /^cancelled\n$/,
  /^18 0 true\ntrue\n$/,
];

const REPORT_HANDLERS = `
for (const name of ['SIGINT', 'SIGTERM']) if (process.listenerCount(name) > 0) console.error('Left:', name);`;

test('every example of the page is run', () => {
  expect(examples).toHaveLength(PRINTS.length);
});

test.each(PRINTS.map((prints, index) => [index + 1, prints]))(
  'example %i runs, prints nothing else and exits by itself',
  async (number, prints) => {
    const code = examples[number - 1].replace("'sextant-is900'", JSON.stringify(library));
    const program = scratchFile('example.mts', code + REPORT_HANDLERS);
    const env = { ...process.env, SEXTANT_HOME: scratchFolder(), NO_COLOR: '1', FORCE_COLOR: undefined };
    const run = promisify(execFile)(process.execPath, ['--import', 'tsx', program], { env, timeout: 110_000 });
    const { stdout, stderr } = await run;
    expect(stderr).toBe('');
    expect(stdout.replace(/\n +/g, ' ').replace(/\n]/g, ' ]')).toMatch(prints);
  },
);

test('the page names every call of a tracker', () => {
  const types = readFileSync('electron/library/tracker-types.ts', 'utf8');
  const calls = [...types.matchAll(/^ {2}(\w+)\(/gm)].map(([, name]) => name);
  expect(calls).toContain('close');
  expect(calls.filter((name) => !page.includes(`\`${name}(`))).toEqual([]);
});
