import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { APP_ARGS, BROWSER, BROWSER_ARGS, HAS_DISPLAY, PACKAGED_APP } from './browser';
import { needs, scratchFolder } from './environment';
import { firstLine, startCli } from './processes';

const VIEWPORT = { width: 1280, height: 720 };

/** The interface in a browser, served by the built command line. */
export async function openInBrowser(context, { home = scratchFolder() } = {}) {
  const executablePath = needs(context, BROWSER, 'Chromium, Chrome or Edge (or SEXTANT_BROWSER)');
  const server = startCli(['serve'], { home });
  const browser = await chromium.launch({ executablePath, args: BROWSER_ARGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: VIEWPORT });
  const user = userOf(page, {
    async pickFile(path, click) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click()]);
      await chooser.setFiles(path);
    },
    async saveFile(click) {
      const [download] = await Promise.all([page.waitForEvent('download'), click()]);
      const path = join(scratchFolder(), download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
  });
  await page.goto(await firstLine(server));
  return { ...user, home, server };
}

/** The packaged desktop app. Only its native file dialogs are answered for it. */
export async function openDesktopApp(context, { home = scratchFolder(), args = [], viewport = VIEWPORT } = {}) {
  const executablePath = needs(context, HAS_DISPLAY && PACKAGED_APP, 'a display and the app from "npm run package"');
  const app = await _electron.launch({
    executablePath,
    args: [...APP_ARGS, ...args],
    env: { ...process.env, SEXTANT_HOME: home },
  });
  const child = app.process();
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    // Its helper processes go too, or they would still be writing to the folder that is removed next.
    killGroup(child);
    await exited;
  });
  // The module that Playwright would hand over is missing on the Node of Electron 25.
  const electron = await app.evaluateHandle(() => process.mainModule.require('electron'));
  const page = await app.firstWindow();
  if (viewport) await page.setViewportSize(viewport);
  const user = userOf(page, {
    async pickFile(path, click) {
      await electron.evaluate(
        ({ dialog }, chosen) => void (dialog.showOpenDialog = async () => ({ filePaths: [chosen] })),
        path,
      );
      await click();
    },
    async saveFile(click) {
      const path = join(scratchFolder(), 'saved');
      await electron.evaluate(
        ({ dialog }, chosen) => void (dialog.showSaveDialog = async () => ({ filePath: chosen })),
        path,
      );
      await click();
      await expect.poll(() => existsSync(path)).toBe(true);
      return path;
    },
  });
  /** Clicks an item of the native menu, by its labels from the top down, once it is there. */
  const menu = (...labels) =>
    expect
      .poll(() =>
        electron.evaluate(({ Menu }, path) => {
          const item = path.reduce(
            (above, label) => above?.submenu?.items.find((each) => each.label.replace('&', '') === label),
            { submenu: Menu.getApplicationMenu() },
          );
          item?.click();
          return !!item;
        }, labels),
      )
      .toBe(true);
  return { ...user, home, app, electron, exited, menu };
}

function killGroup(child) {
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // Windows has no process groups, and the group may be gone already.
    child.kill('SIGKILL');
  }
}

function userOf(page, files) {
  const errors = [];
  page.setDefaultTimeout(Number(process.env.SEXTANT_WAIT_MS ?? 45_000));
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  onTestFinished(() => expect(errors).toEqual([]));

  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  const user = {
    page,
    errors,
    button,
    dialog: page.getByRole('dialog'),
    click: (name, within) => button(name, within).click(),
    see: (text, within = page) => within.getByText(text).first().waitFor(),
    goTo: (screen) => user.click(screen, page.getByRole('navigation')),
    tab: (name) => page.locator('label').getByText(name, { exact: true }).click(),
    open: (path, name = 'Open…') => files.pickFile(path, () => user.click(name)),
    save: files.saveFile,
    /** Ends on Connect, even if the tracker is new and leads to Commission. */
    async connect(address) {
      await user.dial(address);
      await user.goTo('Connect');
      await user.see(/^Connected to/);
    },
    /** Connects, and stays wherever that leads. */
    async dial(address) {
      await user.goTo('Connect');
      const [, host, port] = /^tcp:\/\/(.+):(\d+)$/.exec(address) ?? [];
      if (address.startsWith('sim:'))
        await page
          .getByRole('region', { name: 'Simulated sites' })
          .getByRole('button', { name: new RegExp(`^${address.slice(4)}`) })
          .click();
      else {
        const panel = page.getByRole('region', { name: host ? 'Ethernet' : 'Serial port' });
        await panel
          .getByLabel(host ? 'Address' : 'Port', { exact: true })
          .first()
          .fill(host ?? address);
        if (host) await panel.getByLabel('TCP port').fill(port);
        await user.click('Connect', panel);
      }
      const commission = page.getByRole('heading', { level: 1, name: 'Commission' });
      await page
        .getByText(/^Connected to/)
        .or(commission)
        .first()
        .waitFor();
    },
    /** From an open review to a closed report. */
    async sendAndVerify({ save = false } = {}) {
      if (save) await user.dialog.getByLabel('Save in the tracker once verified').check();
      await user.click('Send and verify', user.dialog);
      await user.see(/^(Verified|Verified, with warnings|Sent, and verified where possible)$/, user.dialog);
      await user.click('Done', user.dialog);
    },
    /** With SEXTANT_SCREENSHOTS naming a folder, keeps a picture in each theme. */
    async shoot(name) {
      const folder = process.env.SEXTANT_SCREENSHOTS;
      for (const colorScheme of folder ? ['dark', 'light'] : []) {
        await page.emulateMedia({ colorScheme });
        await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
        await page.screenshot({ path: join(folder, `${name}-${colorScheme}.png`), animations: 'disabled' });
      }
    },
  };
  return user;
}
