import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { LogFile } from '#electron/main/log-file';
import { fitInto } from '#electron/main/placement';
import { writeVersioned } from '#shared/common/versioned';
import { NEW_SITE } from '#shared/site/site';
import { SITE_FILE } from '#shared/commissioning/site-file';
import { NEW_RECORD } from '#shared/commissioning/site-record';
import { APP_ARGS, PACKAGED_APP } from '#test/support/browser';
import { scratchFile, scratchFolder } from '#test/support/environment';
import { sextant, startProcess, trackerOnTcp } from '#test/support/processes';
import { SIX_DISCS } from '#test/support/scripts';
import { openDesktopApp, openInBrowser } from '#test/support/ui';

const siteFile = (name) => scratchFile(name, writeVersioned(SITE_FILE, { site: NEW_SITE, record: NEW_RECORD }));
const logOf = ({ home }) => readFileSync(join(home, 'logs/sextant.log'), 'utf8');
const heading = ({ page }, name) => page.getByRole('heading', { level: 1, name, exact: true }).waitFor();
const invoke = ({ page }, name, input) => page.evaluate((call) => window.sextant.invoke(...call), [name, input]);
const windowOf = ({ electron }) => electron.evaluateHandle(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]);

async function quit({ electron, exited }) {
  // The process may be gone before it has answered.
  await electron.evaluate(({ app }) => void setImmediate(() => app.quit())).catch(() => undefined);
  expect((await exited)[0]).toBe(0);
}

async function find({ page, dialog }, query, result) {
  await page.keyboard.press('ControlOrMeta+K');
  await dialog.getByRole('textbox').fill(query);
  await dialog.getByRole('button', { name: result }).waitFor();
}

test('opens what it is handed, stays one instance, and keeps a list of recent files', async (context) => {
  const [first, second] = [siteFile('first.sextant'), siteFile('second hall.SEXTANT')];
  const user = await openDesktopApp(context, { args: [pathToFileURL(first).href] });
  await heading(user, 'Constellation');
  await user.see('first.sextant');

  await user.connect('sim:ceiling');
  await (await windowOf(user)).evaluate((window) => void (window.focus = () => (globalThis.wasFocused = true)));
  const again = startProcess(resolve(PACKAGED_APP), [...APP_ARGS, basename(second)], {
    home: user.home,
    cwd: dirname(second),
  });
  expect((await again.closed)[0]).toBe(0);
  await user.see('second hall.SEXTANT');
  expect(await user.app.evaluate(() => globalThis.wasFocused)).toBe(true);
  expect(logOf(user).match(/app: started/g)).toHaveLength(1);

  const { value: recording } = await invoke(user, 'capture.record', {});
  await user.see(/Recording (?!0:00)\d/);
  await invoke(user, 'capture.stop');
  await user.electron.evaluate(
    ({ app }, path) => app.emit('open-file', { preventDefault() {} }, path),
    join(user.home, 'captures', recording.name),
  );
  await heading(user, 'Capture');
  await user.page.getByRole('img', { name: 'Timeline' }).waitFor();

  await user.goTo('Scripts');
  await user.open(scratchFile('six.txt', SIX_DISCS));
  await user.see('6 discs, no errors');
  await user.menu('File', 'Open recent', 'first.sextant');
  await user.see('first.sextant');
  await find(user, 'six', 'six.txt');
  await user.click('six.txt Recent script');
  await heading(user, 'Scripts');

  rmSync(second);
  await user.menu('File', 'Open recent', 'second hall.SEXTANT');
  await user.see('second hall.SEXTANT is not there.');
  const { value: recent } = await invoke(user, 'desktop.listRecent');
  expect(recent.map(({ name }) => name)).toEqual(['six.txt', 'first.sextant', recording.name]);
  expect(JSON.stringify(recent)).not.toMatch(/[/\\]/);
});

test('saving a site keeps what the command line added to its file meanwhile', async (context) => {
  const path = siteFile('shared.sextant');
  const user = await openDesktopApp(context, { args: [path] });
  await user.see('shared.sextant');
  expect((await sextant(['selftest', '-t', 'sim:ceiling', '--site', path])).stderr).toContain('Added the result');
  const { evidence } = JSON.parse(readFileSync(path, 'utf8')).record;
  expect(evidence).not.toEqual([]);
  await user.click('File');
  await user.page.getByRole('menuitem', { name: 'Save', exact: true }).click();
  await user.see('Saved shared.sextant');
  expect(JSON.parse(readFileSync(path, 'utf8')).record.evidence).toEqual(evidence);
});

test('remembers the window, the theme, the display unit and recent files', async (context) => {
  const bounds = { x: 40, y: 50, width: 1100, height: 660 };
  const before = await openDesktopApp(context, { args: [siteFile('hall.sextant')] });
  await before.see('hall.sextant');
  await before.connect('sim:ceiling');
  await before.goTo('Live');
  await before.page.getByLabel('Display unit').selectOption('mm');
  await before.see(/^-?\d{3,}\.\d$/);
  await before.shoot('live-millimetres');
  await before.page.emulateMedia({ colorScheme: 'light' });
  await before.click('Dark theme');
  const window = await windowOf(before);
  await window.evaluate((each, wanted) => each.setBounds(wanted), bounds);
  await expect.poll(() => window.evaluate((each) => each.getBounds())).toEqual(bounds);
  await expect.poll(() => readFileSync(join(before.home, 'drafts/preferences.json'), 'utf8')).toContain('dark');
  await quit(before);

  const after = await openDesktopApp(context, { home: before.home, viewport: null });
  expect(await (await windowOf(after)).evaluate((each) => each.getBounds())).toEqual(bounds);
  await after.page.locator('html[data-mantine-color-scheme=dark]').waitFor();
  await after.connect('sim:ceiling');
  await after.goTo('Live');
  await after.see(/^-?\d{3,}\.\d$/);
  await after.menu('File', 'Open recent', 'hall.sextant');
  await heading(after, 'Constellation');
});

test('a window from a display that is gone comes back inside one that is there', () => {
  const area = { x: -1280, y: 30, width: 1280, height: 690 };
  expect(fitInto(area, { x: 3000, y: -900, width: 1100, height: 1000 })).toEqual({
    x: -1100,
    y: 30,
    width: 1100,
    height: 690,
  });
  expect(fitInto(area)).toEqual(area);
});

test('warns of each kind of unsaved work before it closes, and logs what was done', async (context) => {
  const user = await openDesktopApp(context);
  const { page, electron } = user;
  await user.connect('sim:ceiling');
  await user.goTo('Scripts');
  await page.getByRole('textbox', { name: 'Script' }).fill('Mp1,20');
  await user.click('Review and send…');
  await user.sendAndVerify();
  await user.goTo('Constellation');
  await user.click('Retrieve from tracker');
  await user.goTo('Stations');
  await page.getByLabel('Station 1 prediction').fill('30');
  await user.goTo('Capture');
  await user.click('Start recording');
  await user.see(/Recording \d/);

  const answerWith = (response) =>
    electron.evaluate(({ dialog }, chosen) => {
      dialog.showMessageBox = async (_window, { detail }) => ((globalThis.warning = detail), { response: chosen });
    }, response);
  await answerWith(0);
  const window = await windowOf(user);
  await expect
    .poll(() => window.evaluate((each) => (each.close(), globalThis.warning?.split('\n'))))
    .toEqual(
      [/recording/, /not saved in the tracker/, /^site\.sextant/, /^script\.txt/, /settings/].map((text) =>
        expect.stringMatching(text),
      ),
    );
  await user.see(/Recording \d/);

  await electron.evaluate(({ shell }) => void (shell.showItemInFolder = (path) => (globalThis.shown = path)));
  await user.menu('Help', 'Show the log file');
  await expect.poll(() => user.app.evaluate(() => globalThis.shown)).toBe(join(user.home, 'logs/sextant.log'));
  await invoke(user, 'backups.read', { id: 'none' });
  await page.evaluate(() => void Promise.reject(new Error('planted in the page')));
  await expect.poll(() => user.errors.pop()).toBe('planted in the page');
  await user.app.evaluate(
    () =>
      void setImmediate(() => {
        throw new Error('planted in the app');
      }),
  );
  await expect.poll(() => logOf(user)).toMatch(/page: .*planted in the page/);
  await expect.poll(() => logOf(user)).toMatch(/exception: .*planted in the app/);

  await answerWith(1);
  await quit(user);
  expect(logOf(user)).toMatch(
    /app: started[^]*link: connected, sim:ceiling[^]*write: verified[^]*problem: backups.read[^]*recording: stopped[^]*app: closed/,
  );
});

test('the log keeps to two files of a megabyte, and the newest entry', () => {
  const folder = scratchFolder();
  const log = new LogFile(join(folder, 'log'));
  for (let count = 0; count < 800; count++) log.add('page', `${count}\n${'x'.repeat(9000)}`);
  expect(readdirSync(folder).map((name) => statSync(join(folder, name)).size <= 1_000_000)).toEqual([true, true]);
  expect(readFileSync(log.path, 'utf8')).toContain('page: 799\n    x');
});

test('a recording outlasts a failed screen, a reload and a crash of the page', async (context) => {
  const { address } = await trackerOnTcp();
  const user = await openDesktopApp(context);
  const { page } = user;
  await user.connect(address);
  await invoke(user, 'capture.record', {});

  await page.evaluate(() => {
    window.Working = ResizeObserver;
    window.ResizeObserver = function () {
      throw new Error('A planted fault stopped the drawing.');
    };
  });
  await user.goTo('Self-test');
  await user.see('This screen has failed');
  await page.evaluate(() => void (window.ResizeObserver = window.Working));
  await user.see(/Recording \d/);
  await user.shoot('screen-failed');
  await user.click('Try again');
  await user.see('Command log');
  expect(user.errors.splice(0).filter((text) => !text.includes('planted fault'))).toEqual([]);
  expect(logOf(user)).toMatch(/page: Self-test: .*planted fault/);

  await Promise.all([page.waitForEvent('load'), page.evaluate(() => void setTimeout(() => location.reload()))]);
  await user.see(/Recording \d/);

  // Playwright gives up on a page that has crashed, so the new one is read through the app.
  const window = await windowOf(user);
  await window.evaluate(
    ({ webContents }) =>
      new Promise((loaded) => {
        webContents.once('did-finish-load', () => loaded());
        process.kill(webContents.getOSProcessId(), 'SIGKILL');
      }),
  );
  await expect
    .poll(() => window.evaluate(({ webContents }) => webContents.executeJavaScript('document.body.innerText')))
    .toMatch(/Recording \d/);
  expect(logOf(user)).toContain('page: gone');
  expect(logOf(user)).not.toMatch(/recording: stopped|link: (disconnected|reconnecting)/);
});

test('a reload stops the stream that the old page was watching', async (context) => {
  const { address, tracker } = await trackerOnTcp();
  const user = await openDesktopApp(context);
  const isStreaming = () => tracker.memory.current.system.outputMode === 'continuous';
  await user.connect(address);
  await user.goTo('Live');
  await expect.poll(isStreaming).toBe(true);
  await user.page.reload();
  await expect.poll(isStreaming).toBe(false);
  await user.see(/^Connected to/);
});

test('the palette finds screens, tabs and actions, also by their ISDEMO names', async (context) => {
  const user = await openDesktopApp(context);
  const { page, dialog } = user;
  await user.click('Find');
  await dialog.getByRole('button', { name: 'Stations' }).waitFor();
  expect(await dialog.getByRole('button', { name: 'Save as' }).count()).toBe(0);
  await page.keyboard.press('Escape');
  await dialog.waitFor({ state: 'detached' });

  await find(user, 'con', 'Console');
  await user.shoot('palette');
  await find(user, 'send command', 'In ISDEMO: Send Command String');
  await page.keyboard.press('Enter');
  await heading(user, 'Console');
  await find(user, 'unlock', 'Lock or unlock');
  await page.keyboard.press('Enter');
  await heading(user, 'System');
  await find(user, 'microscribe', 'Constellation: Arm');
  await page.keyboard.press('Enter');
  await page.getByRole('radio', { name: 'Arm', checked: true }).waitFor({ state: 'attached' });
  await find(user, 'shortcuts', 'Keyboard shortcuts');
  await page.keyboard.press('Enter');
  await user.see('Nudge along Z', dialog);
  await user.shoot('shortcuts');
});

test('the page cannot reach the network', async (context) => {
  const arrivals = [];
  const tcp = createServer((socket) => (arrivals.push('tcp'), socket.destroy())).listen(0, '127.0.0.1');
  const udp = createSocket('udp4')
    .on('message', () => arrivals.push('udp'))
    .bind(0, '127.0.0.1');
  onTestFinished(() => void (tcp.close(), udp.close()));
  await Promise.all([once(tcp, 'listening'), once(udp, 'listening')]);
  const [host, udpHost] = [tcp, udp].map((server) => `127.0.0.1:${server.address().port}`);
  const user = await openDesktopApp(context);
  await heading(user, 'Connect');

  const reached = await user.page.evaluate(
    async ([host, udpHost]) => {
      const url = `http://${host}/`;
      const opens = (target, event) =>
        new Promise((done) => {
          target.addEventListener(event, () => done(true));
          target.addEventListener('error', () => done(false));
        });
      document.head.append(Object.assign(document.createElement('link'), { rel: 'preconnect', href: url }));
      const peer = new RTCPeerConnection({
        iceServers: [
          { urls: `stun:${udpHost}` },
          { urls: `turn:${host}?transport=tcp`, username: 'a', credential: 'b' },
        ],
      });
      peer.createDataChannel('');
      await peer.setLocalDescription();
      window.peer = peer;
      return Promise.all([
        fetch(url).then(
          () => true,
          () => false,
        ),
        opens(new WebSocket(`ws://${host}`), 'open'),
        opens(Object.assign(new Image(), { src: url }), 'load'),
        window.open(url) !== null,
      ]);
    },
    [host, udpHost],
  );
  expect(reached).toEqual([false, false, false, false]);
  await expect
    .poll(
      async () => arrivals.length > 0 || (await user.page.evaluate(() => window.peer.iceGatheringState === 'complete')),
    )
    .toBe(true);
  // Below the page's own policy.
  expect(
    await user.electron.evaluate(
      ({ net }, url) =>
        net.fetch(url).then(
          () => true,
          () => false,
        ),
      `http://${host}/`,
    ),
  ).toBe(false);
  expect(arrivals).toEqual([]);
  user.errors.length = 0;
});

test('the page can reach no file that the user did not choose', async (context) => {
  const SECRET = 'window.secret = "not for the page"';
  const user = await openDesktopApp(context);
  const { page, home, electron } = user;
  const folder = scratchFolder();
  const names = ['secret', 'secret.js', 'secret.json'];
  for (const name of names) writeFileSync(join(folder, name), SECRET);
  await user.connect('sim:ceiling');
  await electron.evaluate(({ dialog }) => {
    globalThis.suggested = [];
    dialog.showSaveDialog = async (_window, { defaultPath }) => (
      globalThis.suggested.push(defaultPath),
      { canceled: true }
    );
  });
  const {
    value: { handle: granted },
  } = await invoke(user, 'capture.record', {});
  await invoke(user, 'capture.stop');
  expect((await invoke(user, 'desktop.readPart', { handle: granted, offset: 0 })).ok).toBe(true);

  const path = join(folder, 'secret');
  const range = { fromS: 0, toS: 1, station: 1, stations: [1], format: 'csv' };
  for (const guess of [
    path,
    relative(join(home, 'drafts'), path),
    pathToFileURL(path).href,
    crypto.randomUUID(),
    '__proto__',
  ]) {
    for (const [name, input] of [
      ['desktop.readPart', { handle: guess, offset: 0 }],
      ['desktop.openRecent', { handle: guess }],
      ['capture.open', { handle: guess }],
      ['capture.play', { handle: guess }],
      ['capture.analyse', { handle: guess, ...range }],
      ['capture.export', { handle: guess, ...range }],
      ['capture.export', { handle: granted, to: guess, ...range }],
      ['capture.record', { to: guess }],
      ['backups.read', { id: guess }],
      ['drafts.read', { name: guess }],
      ['drafts.write', { name: guess, text: 'overwritten' }],
    ])
      expect(await invoke(user, name, input), `${name} ${guess}`).toMatchObject({ problem: { code: 'bad-input' } });

    const save = (name) =>
      window.sextant.invoke('desktop.saveFile', { kind: 'text', name, handle: name, bytes: new Uint8Array(1) });
    expect(await page.evaluate(save, guess)).toEqual({ ok: true, value: null });
    expect(await invoke(user, 'desktop.chooseDestination', { name: guess })).toEqual({ ok: true, value: null });
    await invoke(user, 'profiles.remove', { firmware: guess });
    await invoke(user, 'profiles.store', { firmware: guess, commands: {} });
  }
  expect((await user.app.evaluate(() => globalThis.suggested)).join()).not.toMatch(/[/\\]/);
  for (const [name, input] of [
    ['arm.connect', { path, hasBallTip: false }],
    ['spectrum.start', { source: { kind: 'tiny-sa', path }, band: 2400 }],
    ['link.connect', { address: path }],
  ])
    expect(await invoke(user, name, input), name).toMatchObject({ problem: { code: 'port-missing' } });
  expect((await invoke(user, 'link.detect', { paths: [path] })).value).toMatchObject([{ found: false }]);

  const climb = `${'../'.repeat(20)}${path.slice(1)}.js`;
  const urls = [
    ...[climb, encodeURIComponent(climb), `assets/${climb.replaceAll('/', '%5c')}`, `${path}.js`].map(
      (tail) => `app://sextant/${tail}`,
    ),
    pathToFileURL(`${path}.js`).href,
  ];
  for (const src of urls) {
    const runs = (url) =>
      new Promise((done) => {
        document.head.append(
          Object.assign(document.createElement('script'), {
            src: url,
            onload: () => done(true),
            onerror: () => done(false),
          }),
        );
      });
    expect(await page.evaluate(runs, src), src).toBe(false);
  }
  await page.evaluate((url) => void (location.href = url), urls.at(-1));
  expect(await page.evaluate(() => [location.href, window.secret])).toEqual(['app://sextant/index.html', undefined]);

  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(names.map(() => SECRET));
  expect(existsSync(join(home, 'files.json'))).toBe(false);
  user.errors.length = 0;
});

test('a browser asks before leaving unsaved edits, and only then', async (context) => {
  const user = await openInBrowser(context);
  const asked = [];
  user.page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  await user.goTo('Scripts');
  await user.page.reload();
  expect(asked).toEqual([]);
  await user.goTo('Scripts');
  await user.page.getByRole('textbox', { name: 'Script' }).fill('Mp1,20');
  await user.see('(edited)');
  await user.page.reload();
  expect(asked).toEqual(['beforeunload']);
});
