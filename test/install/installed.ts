import { spawnSync } from 'node:child_process';
import { expect, onTestFinished } from 'vitest';
import { scratchFile, scratchFolder } from '#test/support/environment';
import { firstLine, startProcess, trackerOnTcp } from '#test/support/processes';
import { discsInText, SIX_DISCS } from '#test/support/scripts';

/** Starts an installed command from a folder outside the checkout. */
function startCommand(command: string, args: string[], cwd = scratchFolder()) {
  if (process.platform !== 'win32') return startProcess(command, args, { cwd });
  // Only a shell runs a .cmd file, and ending the shell alone would leave its child running.
  const running = startProcess('cmd.exe', ['/d', '/c', 'call', command, ...args], { cwd });
  onTestFinished(() => {
    if (running.child.exitCode === null) spawnSync('taskkill', ['/pid', String(running.child.pid), '/t', '/f']);
  });
  return running;
}

export async function runCommand(command: string, args: string[], cwd?: string) {
  const running = startCommand(command, args, cwd);
  const [code] = await running.closed;
  return { code, stdout: running.stdout, stderr: running.stderr };
}

export async function expectToServeInterface(command: string) {
  const url = await firstLine(startCommand(command, ['serve']));
  const page = await (await fetch(url)).text();
  const files = [...page.matchAll(/(?:src|href)="(\/[^"]+)"/g)].map(([, path]) => path);
  expect(files).toContainEqual(expect.stringMatching(/\.js$/));
  for (const path of files) {
    const response = await fetch(new URL(path, url));
    expect([path, response.status, (await response.text()).length > 0]).toEqual([path, 200, true]);
  }
}

/** `reach` gives another way to the simulator's port than TCP. */
export async function expectToSendScript(command: string, reach?: (port: number) => Promise<string>) {
  const { tracker, address, server } = await trackerOnTcp({ site: 'empty' });
  const script = scratchFile('west wall.txt', SIX_DISCS);
  const target = reach ? await reach(server.port) : address;
  const { code, stderr } = await runCommand(command, ['send', script, '-t', target, '--save', '--yes']);
  expect(code, stderr).toBe(0);
  expect(tracker.memory.saved.discs).toEqual(discsInText(SIX_DISCS));
}

/** Only a working native binary can tell that a port is not there. */
export async function expectToLoadSerialport(command: string) {
  const port = process.platform === 'win32' ? 'COM250' : '/dev/sextant-none';
  expect(await runCommand(command, ['info', '-t', port])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('There is no serial port'),
  });
}
