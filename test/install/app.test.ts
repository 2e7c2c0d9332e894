// These also pass on a release build, whose fuses keep Playwright's launcher out. SEXTANT_APP names it.
import { symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test, type TestContext } from 'vitest';
import { SITE_FILE } from '#shared/commissioning/site-file';
import { NEW_RECORD } from '#shared/commissioning/site-record';
import { writeVersioned } from '#shared/common/versioned';
import { NEW_SITE } from '#shared/site/site';
import { APP_ARGS, HAS_DISPLAY, PACKAGED_APP } from '#test/support/browser';
import { needs, scratchFile, scratchFolder } from '#test/support/environment';
import { pseudoTerminal, startProcess } from '#test/support/processes';
import { version } from '../../package.json';
import { expectToLoadSerialport, expectToSendScript, expectToServeInterface, runCommand } from './installed';

const LAUNCHERS = {
  linux: 'resources/bin/sextant',
  darwin: '../Resources/bin/sextant',
  win32: 'resources/bin/sextant.cmd',
};

function launcher(context: TestContext) {
  return resolve(dirname(needs(context, PACKAGED_APP, 'the app from "npm run package"')), LAUNCHERS[process.platform]);
}

test('the launcher serves the interface', (context) => expectToServeInterface(launcher(context)));

test('the launcher sends a script over TCP', (context) => expectToSendScript(launcher(context)));

test('the launcher loads serialport and passes on the exit code', (context) =>
  expectToLoadSerialport(launcher(context)));

test.runIf(process.platform === 'linux')('the launcher sends a script through a serial port', (context) =>
  expectToSendScript(launcher(context), (port) => pseudoTerminal(context, port)),
);

test.skipIf(process.platform === 'win32')('the launcher finds its app through a chain of links', async (context) => {
  const folder = scratchFolder();
  symlinkSync(launcher(context), join(folder, 'first link'));
  symlinkSync('first link', join(folder, 'sextant'));
  expect(await runCommand(join(folder, 'sextant'), ['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
});

async function windowOf(command: string, ...args: string[]) {
  const running = startProcess(command, [...args, ...APP_ARGS, '--remote-debugging-port=0']);
  onTestFinished(() => void running.child.kill('SIGKILL'));
  const endpoint = /ws:\/\/127\.0\.0\.1:\S+(?=\s)/;
  await expect.poll(() => running.stderr).toMatch(endpoint);
  const browser = await chromium.connectOverCDP(endpoint.exec(running.stderr)[0], { noDefaults: true });
  onTestFinished(() => browser.close());
  await expect.poll(() => browser.contexts()[0].pages().length).toBe(1);
  const [page] = browser.contexts()[0].pages();
  page.setDefaultTimeout(Number(process.env.SEXTANT_WAIT_MS ?? 45_000));
  return page;
}

test('the app opens its window and connects to a simulated site', async (context) => {
  const page = await windowOf(
    needs(context, HAS_DISPLAY && PACKAGED_APP, 'a display and the app from "npm run package"'),
  );
  await page
    .getByRole('region', { name: 'Simulated sites' })
    .getByRole('button', { name: /^ceiling/ })
    .click();
  await expect.poll(() => page.getByText(/IS900VWT.*sim:ceiling/).count()).toBeGreaterThan(0);
});

// On Windows the launcher does not wait for the window, so the test could not close it.
test.skipIf(process.platform === 'win32')('the launcher opens a site in the window', async (context) => {
  needs(context, HAS_DISPLAY, 'a display');
  const site = scratchFile('west hall.Sextant', writeVersioned(SITE_FILE, { site: NEW_SITE, record: NEW_RECORD }));
  const page = await windowOf(launcher(context), site);
  await expect.poll(() => page.getByText('west hall.Sextant').count()).toBeGreaterThan(0);
});
