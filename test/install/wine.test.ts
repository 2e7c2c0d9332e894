// The Windows launcher and serialport's Windows binary, with Node for Windows in the app's place. .ci/wine runs these.
import { copyFileSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { pseudoTerminal, startProcess, trackerOnTcp } from '#test/support/processes';
import { discsInText, SIX_DISCS } from '#test/support/scripts';

const { SEXTANT_WINDOWS_NODE, WINEPREFIX } = process.env;
const SEND = String.raw`resources\bin\sextant.cmd send discs.txt --save`;
const QUESTION = '[y/N]';

/** A folder as the setup program leaves it, with a script to send. */
function installedApp() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'resources/bin'), { recursive: true });
  mkdirSync(join(folder, 'resources/app.asar'));
  copyFileSync(SEXTANT_WINDOWS_NODE, join(folder, 'Sextant.exe'));
  copyFileSync('build/launchers/sextant.cmd', join(folder, 'resources/bin/sextant.cmd'));
  for (const name of ['dist', 'node_modules']) symlinkSync(resolve(name), join(folder, 'resources/app.asar', name));
  writeFileSync(join(folder, 'discs.txt'), SIX_DISCS);
  writeFileSync(join(folder, 'yes.txt'), 'y\r\n');
  return folder;
}

/** Wine makes a console of the terminal that socat gives it. What is written to the child's input is typed there. */
function startInConsole(line: string, session = 'Console') {
  const cwd = installedApp();
  const batch = ['@echo off', 'set SEXTANT_HOME=%CD%\\home', `set SESSIONNAME=${session}`, line];
  writeFileSync(join(cwd, 'run.cmd'), batch.join('\r\n'));
  // Until wine first reads from the terminal, it would turn the Enter key's CR into an LF, which ends no line.
  return startProcess('socat', ['STDIO', 'EXEC:wine cmd /c run.cmd,pty,setsid,ctty,stderr,icrnl=0'], { cwd });
}

/** A console draws with cursor movements in place of some spaces. */
const withoutLayout = (text: string) => stripVTControlCharacters(text).replace(/\s/g, '');

async function expectToShow(running, text: string) {
  await expect.poll(() => withoutLayout(running.stdout), { timeout: 110_000 }).toContain(withoutLayout(text));
}

describe.runIf(SEXTANT_WINDOWS_NODE)('under wine', () => {
  test('a script goes through a COM port', async (context) => {
    const { tracker, server } = await trackerOnTcp({ site: 'empty' });
    const port = join(WINEPREFIX, 'dosdevices/com12');
    symlinkSync(await pseudoTerminal(context, server.port), port);
    onTestFinished(() => rmSync(port, { force: true }));

    const running = startInConsole(`${SEND} -t COM12 --yes`);
    await running.closed;
    expect(tracker.memory.saved.discs, running.stdout).toEqual(discsInText(SIX_DISCS));
  });

  // Like the app's own program, Node then has a console but no standard input.
  test.for([
    ['y', discsInText(SIX_DISCS)],
    ['n', []],
  ])('the question is asked on the console, and "%s" is heeded', async ([answer, discs]) => {
    const { tracker, address } = await trackerOnTcp({ site: 'empty' });
    const running = startInConsole(`${SEND} -t ${address} <NUL`);
    await expectToShow(running, QUESTION);
    running.child.stdin.write(`${answer}\r`);
    await running.closed;
    expect(tracker.memory.saved.discs, running.stdout).toEqual(discs);
  });

  test.for([
    ['input comes from a file', '<yes.txt', 'Console'],
    ['a scheduled task runs it', '<NUL', ''],
  ])('nothing is asked or sent when %s', async ([, input, session]) => {
    const { commands, address } = await trackerOnTcp({ site: 'empty' });
    const running = startInConsole(`${SEND} -t ${address} ${input}`, session);
    await expectToShow(running, 'there is no terminal to ask on');
    await running.closed;
    expect(commands).toEqual([]);
  });
});
