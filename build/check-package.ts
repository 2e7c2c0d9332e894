// Fails unless an app that was packaged for this system holds what it needs, and no more.
import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { listPackage, statFile } from '@electron/asar';

const PREBUILDS = join('node_modules', '@serialport', 'bindings-cpp', 'prebuilds');
const SYSTEM = process.platform === 'darwin' ? 'darwin-x64+arm64' : `${process.platform}-x64`;
const CONTENTS = ['dist', 'node_modules', 'package.json'];

function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

/** No binary can load from an archive. */
function hasUnpackedBinary(archive: string): boolean {
  const binaries = namesIn(join(`${archive}.unpacked`, PREBUILDS, SYSTEM)).filter((name) => name.endsWith('.node'));
  return binaries.length > 0 && binaries.every((name) => statFile(archive, join(PREBUILDS, SYSTEM, name)).unpacked);
}

/** Debian allows a package no binaries of other systems. */
function foreignSystems(archive: string): string[] {
  if (process.platform !== 'linux') return [];
  return namesIn(join(`${archive}.unpacked`, PREBUILDS)).filter((system) => system !== SYSTEM);
}

function strayNames(archive: string): string[] {
  const topNames = listPackage(archive, { isPack: false }).map((path) => path.split(sep)[1] ?? path);
  return [...new Set(topNames)].filter((name) => !CONTENTS.includes(name));
}

const [resources = 'release/linux-unpacked/resources'] = process.argv.slice(2);
const archive = join(resources, 'app.asar');
const faults = [
  ...(hasUnpackedBinary(archive) ? [] : [`has no unpacked serialport binary for ${SYSTEM}`]),
  ...foreignSystems(archive).map((system) => `holds a serialport binary for ${system}`),
  ...strayNames(archive).map((name) => `holds ${name}, which is no part of the app`),
];
for (const fault of faults) console.error(`${archive} ${fault}.`);
if (faults.length > 0) process.exitCode = 1;
else console.log(`${archive} holds the app alone, with serialport unpacked for ${SYSTEM}.`);
