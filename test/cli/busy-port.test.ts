import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, constants, openSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findPortHolder, holderByLsof, holderOfLockFile } from '#electron/links/port-holders';
import { scratchFolder } from '#test/support/environment';
import { findProgram } from '#test/support/find-program';
import { firstLine, pseudoTerminal, sextant, startProcess, trackerOnTcp } from '#test/support/processes';

/** Has the port open with no lock, as VRPN does. */
async function holdOpen(path, ...others) {
  const program = `
    const { openSync, constants: { O_RDWR, O_NOCTTY } } = require('fs');
    for (const path of process.argv.slice(1)) openSync(path, O_RDWR | O_NOCTTY);
    process.title = 'vrpn_server';
    console.log('open');
    setInterval(() => {}, 1000);`;
  const running = startProcess(process.execPath, ['-e', program, path, ...others]);
  expect(await firstLine(running)).toBe('open');
  return running;
}

async function port(context) {
  const { server, commands } = await trackerOnTcp();
  return { path: await pseudoTerminal(context, server.port), commands };
}

describe.runIf(process.platform === 'linux')('a serial port', () => {
  test('that another process has open is refused untouched, and works once it is let go', async (context) => {
    const { path, commands } = await port(context);
    const rival = await holdOpen(path);
    execFileSync('stty', ['-F', path, '19200']);
    const refused = await sextant(['info', '-t', path, '--json']);
    expect([refused.code, refused.json().error.code]).toEqual([3, 'port-busy']);
    expect(refused.stderr).toContain(`vrpn_server (process ${rival.child.pid})`);
    expect([execFileSync('stty', ['-F', path, 'speed']).toString(), commands]).toEqual(['19200\n', []]);

    rival.child.kill();
    await rival.closed;
    expect((await sextant(['info', '-t', path])).code).toBe(0);
  });

  test('is held by one who has the master of some other pseudo-terminal', async (context) => {
    const { path } = await port(context);
    const { child } = await holdOpen(path, '/dev/ptmx');
    expect(await findPortHolder(path, statSync(path))).toMatchObject({ pid: child.pid });
  });

  test('is not held by its far end, or by ourselves', async (context) => {
    const { path } = await port(context);
    const descriptor = openSync(path, constants.O_RDWR | constants.O_NOCTTY);
    onTestFinished(() => closeSync(descriptor));
    expect(await findPortHolder(path, statSync(path))).toBeUndefined();
  });

  test('has its holder found by lsof too, past the far end', async (context) => {
    if (!findProgram('lsof')) context.skip('needs lsof');
    const path = realpathSync((await port(context)).path);
    const { child } = await holdOpen(path);
    expect(await holderByLsof(path)).toEqual({ pid: child.pid, name: 'vrpn_server' });
  });
});

test('a UUCP lock file counts only while its process runs', () => {
  const folder = scratchFolder();
  const lockFile = join(folder, 'LCK..ttyUSB0');
  const holderOf = (content) => {
    writeFileSync(lockFile, content);
    return holderOfLockFile(['/dev/ttyUSB0'], [folder]);
  };
  expect(holderOf(`${process.ppid}\n`.padStart(11))).toMatchObject({ pid: process.ppid, lockFile });
  expect(holderOf(new Uint8Array(Int32Array.of(process.ppid).buffer))).toMatchObject({ pid: process.ppid });
  for (const content of [`${spawnSync(process.execPath, ['-v']).pid}\n`, `${process.pid}\n`, '', '-1', 'junk'])
    expect(holderOf(content)).toBeUndefined();
});
