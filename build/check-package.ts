// Fails unless a packaged app holds serialport's binary for every system, unpacked: none can load from an archive.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { statFile } from '@electron/asar';

const PREBUILDS = join('node_modules', '@serialport', 'bindings-cpp', 'prebuilds');
const SYSTEMS = ['win32-x64', 'darwin-x64+arm64', 'linux-x64'];

function hasUnpackedBinary(archive: string, system: string): boolean {
  const folder = join(`${archive}.unpacked`, PREBUILDS, system);
  const binaries = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.node')) : [];
  return binaries.length > 0 && binaries.every((name) => statFile(archive, join(PREBUILDS, system, name)).unpacked);
}

const [resources = 'release/linux-unpacked/resources'] = process.argv.slice(2);
const missing = SYSTEMS.filter((system) => !hasUnpackedBinary(join(resources, 'app.asar'), system));
if (missing.length > 0) {
  console.error(`${resources} has no unpacked serialport binary for ${missing.join(', ')}.`);
  process.exitCode = 1;
} else console.log(`serialport is unpacked for ${SYSTEMS.join(', ')}.`);
