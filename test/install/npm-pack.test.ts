import { cpSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/environment';
import { dependencies } from '../../package.json';
import { expectToLoadSerialport, expectToSendScript, expectToServeInterface, runCommand } from './installed';

const NOT_IN_A_CLONE = ['.git', 'node_modules', 'dist', 'release', 'screenshots'];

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

test('installed from "npm pack", the command serves the interface and sends a script', async () => {
  const project = scratchFolder();
  await npm(copyOfCheckout(), 'pack', '--pack-destination', project);
  const [tarball] = readdirSync(project);

  // With no registry, the declared dependencies and no others are linked from the checkout.
  const linked = Object.keys(dependencies).map((name) => resolve('node_modules', name));
  writeFileSync(join(project, 'package.json'), '{}');
  await npm(project, 'install', `./${tarball}`, ...linked, '--install-links=false', '--ignore-scripts', '--no-audit');

  const command = join(project, 'node_modules', '.bin', process.platform === 'win32' ? 'sextant.cmd' : 'sextant');
  await expectToServeInterface(command);
  await expectToSendScript(command);
  await expectToLoadSerialport(command);
});
