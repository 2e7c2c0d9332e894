import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { serveSimulator } from '#electron/links/simulator-server';
import { needs, scratchFolder } from './environment';
import { findProgram } from './find-program';
import { quickSimulator } from './rig';

export const CLI = resolve('dist/cli/sextant.cjs');

export function startProcess(program, args, { home = scratchFolder(), env, cwd } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, SEXTANT_HOME: home, ...env } });
  const running = { child, stdout: '', stderr: '', closed: once(child, 'close') };
  child.stdout.on('data', (text) => (running.stdout += text));
  child.stderr.on('data', (text) => (running.stderr += text));
  onTestFinished(async () => {
    child.kill();
    await running.closed;
  });
  return running;
}

export const startCli = (args, options) => startProcess(process.execPath, [CLI, ...args], options);

export async function firstLine(running) {
  await expect.poll(() => running.stdout + (running.child.exitCode === null ? '' : '\n')).toContain('\n');
  return running.stdout.split('\n')[0];
}

/** Runs the built command line to its end. */
export async function sextant(args, options) {
  const running = startCli(args, options);
  const [code] = await running.closed;
  const { stdout, stderr } = running;
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
  return { code, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** A simulator on a loopback port, which the test can also look into. */
export async function trackerOnTcp(options, line) {
  const tracker = quickSimulator(options);
  const commands = [];
  tracker.events.on('command', (text) => commands.push(text));
  const server = await serveSimulator(tracker, 0, line);
  onTestFinished(() => server.close());
  return { tracker, server, commands, address: `tcp://127.0.0.1:${server.port}` };
}

/** A real serial device that leads to a loopback port. */
export async function pseudoTerminal(context, port) {
  const socat = needs(context, findProgram('socat'), 'socat');
  const path = join(scratchFolder(), 'tty');
  startProcess(socat, [`PTY,link=${path},raw,echo=0`, `TCP:127.0.0.1:${port},nodelay`]);
  await expect.poll(() => existsSync(path)).toBe(true);
  return path;
}
