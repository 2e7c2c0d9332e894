import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { startProcess } from '#test/support/processes';
import { LIBRARY_TYPES } from '../../build/library-files';

const ADVICE = 'The public surface has changed. If that is meant, and breaks no user, run "npm run api" and commit.';
/** Such as `from 'zod'`, `import('zod')` or `<reference types="node" />`. */
const OTHER_PACKAGE = /\bfrom '|\bimport\(|<reference /;

const read = (path: string) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

test('the committed listing is what the library exports', { timeout: 300_000 }, async () => {
  const fresh = join(scratchFolder(), 'fresh.d.ts');
  const running = startProcess(process.execPath, ['--import', 'tsx', 'build/library-types.ts', fresh]);
  const [code] = await running.closed;
  expect(code, running.stderr).toBe(0);
  expect(read(fresh), ADVICE).toBe(read(LIBRARY_TYPES));
});

test("the listing needs no other package's types", () => {
  const code = read(LIBRARY_TYPES)
    .split('\n')
    .filter((line) => !/^\s*\/?\*/.test(line));
  expect(code.filter((line) => OTHER_PACKAGE.test(line))).toEqual([]);
});
