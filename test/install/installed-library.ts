import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import { LIBRARY_TYPES } from '../../build/library-files';
import { runCommand } from './installed';

const TSC = resolve('node_modules/typescript/bin/tsc');
const STRICT = { strict: true, exactOptionalPropertyTypes: true, skipLibCheck: false, target: 'es2022' };
/** Such as "export declare function connect(". */
const EXPORTED_VALUE = /^export declare (?:function|class|const) (\w+)/gm;

const LOADER = `
const required = require('sextant-is900');
import('sextant-is900').then(async (imported) => {
  const hasSerialport = () => Object.keys(require.cache).some((path) => /node_modules.@?serialport/.test(path));
  await (await required.connect('sim')).close();
  const isSerialportEager = hasSerialport();
  const port = process.platform === 'win32' ? 'COM250' : '/dev/sextant-none';
  const serialError = await required.connect(port).catch((error) => error.code);
  const names = Object.keys(required).sort();
  const importedNames = names.filter((name) => imported[name] === required[name]);
  console.log(JSON.stringify({ names, importedNames, isSerialportEager, serialError, hasSerialport: hasSerialport() }));
});`;

async function node(project: string, ...args: string[]) {
  const { code, stdout, stderr } = await runCommand(process.execPath, args, project);
  expect({ code, stderr }, stdout).toEqual({ code: 0, stderr: '' });
  return stdout;
}

function compile(project: string, files: string[], options: object) {
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ files, compilerOptions: { ...STRICT, ...options } }));
  return node(project, TSC);
}

/** `require` and `import` give what the listing names and no more, and the files of release 1 are still in reach. */
export async function expectToLoadLibrary(project: string) {
  const listed = [...readFileSync(LIBRARY_TYPES, 'utf8').matchAll(EXPORTED_VALUE)].map(([, name]) => name);
  const names = [...new Set(listed)].sort();
  expect(names).toContain('connect');
  writeFileSync(join(project, 'loader.cjs'), LOADER);
  expect(JSON.parse(await node(project, 'loader.cjs'))).toEqual({
    names,
    importedNames: names,
    isSerialportEager: false,
    serialError: 'port-missing',
    hasSerialport: true,
  });

  const require = createRequire(join(project, 'loader.cjs'));
  for (const path of ['package', 'package.json', 'dist/cli/sextant.cjs', 'dist/electron/main.cjs'])
    expect(require.resolve(`sextant-is900/${path}`)).toContain(join('sextant-is900', path));
}

/** The program never calls `process.exit`, so it ends only if the library lets go of everything. */
export async function expectToRunProgram(project: string) {
  for (const name of ['program.mts', 'program.cts']) copyFileSync('test/install/program.ts', join(project, name));
  // `AbortSignal` comes from the DOM's types in the first, and from Node's in the second.
  await compile(project, ['program.mts', 'program.cts'], { module: 'nodenext', types: [] });
  await compile(project, ['program.mts'], {
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es2022'],
    types: ['node'],
    typeRoots: [resolve('node_modules/@types')],
    noEmit: true,
  });
  for (const name of ['program.mjs', 'program.cjs']) {
    expect(JSON.parse(await node(project, name))).toEqual({
      model: 'IS900VWT',
      verified: true,
      discCount: 18,
      firstDiscXM: 1.2345,
      stations: [1, 2],
    });
  }
}
