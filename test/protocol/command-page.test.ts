import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND_PAGE, commandPage } from '../../build/command-page';

test('the command reference matches the table (if not, run "npm run docs")', async () => {
  expect(readFileSync(COMMAND_PAGE, 'utf8')).toBe(await commandPage());
});
