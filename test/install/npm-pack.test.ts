import { cpSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { dependencies } from '../../package.json';
import { expectToLoadSerialport, expectToSendScript, expectToServeInterface, runCommand } from './installed';
import { expectToLoadLibrary, expectToRunProgram } from './installed-library';

const NOT_IN_A_CLONE = ['.git', 'node_modules', 'dist', 'release', 'screenshots'];
/** Each test builds the package and runs the compiler twice. */
const LIMIT = { timeout: 600_000 };

async function npm(folder: string, ...args: string[]) {
  const { code, stderr } = await runCommand('npm', [...args, '--offline', '--cache', scratchFolder()], folder);
  expect(code, stderr).toBe(0);
}

/** Packing builds, and a build in the checkout would take dist/ away from the other tests. */
function copyOfCheckout() {
  const copy = scratchFolder();
  for (const name of readdirSync('.').filter((name) => !NOT_IN_A_CLONE.includes(name)))
    cpSync(name, join(copy, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  return copy;
}

async function expectToWork(project: string) {
  const command = join(project, 'node_modules', '.bin', process.platform === 'win32' ? 'sextant.cmd' : 'sextant');
  await expectToServeInterface(command);
  await expectToSendScript(command);
  await expectToLoadSerialport(command);
  await expectToLoadLibrary(project);
  await expectToRunProgram(project);
}

test('installed from "npm pack", the command and the library work', LIMIT, async () => {
  const project = scratchFolder();
  await npm(copyOfCheckout(), 'pack', '--pack-destination', project);
  const [tarball] = readdirSync(project);

  // With no registry, the declared dependencies and no others are linked from the checkout.
  const linked = Object.keys(dependencies).map((name) => resolve('node_modules', name));
  writeFileSync(join(project, 'package.json'), '{}');
  await npm(project, 'install', `./${tarball}`, ...linked, '--install-links=false', '--ignore-scripts', '--no-audit');

  await expectToWork(project);
});

// npm fetches the build tools for a git URL, so this one needs a registry and runs only when asked for.
test('installed from a git URL, the command and the library work', LIMIT, async (context) => {
  const url = process.env.SEXTANT_GIT_URL ?? context.skip('SEXTANT_GIT_URL is not set');
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{}');
  const { code, stderr } = await runCommand('npm', ['install', url, '--prefer-offline', '--no-audit'], project);
  expect(code, stderr).toBe(0);

  await expectToWork(project);
});
