import { chmod, copyFile, rm, writeFile } from 'node:fs/promises';
import react from '@vitejs/plugin-react';
import { build } from 'vite';
import { LIBRARY_ENTRY, LIBRARY_TYPES } from './library-files';
import { collectPackages, composeNotices } from './notices';

// Sextant ships on Electron 45 and is also tested on Electron 25, which has Node 18 and Chromium 114.

const bundledPackages = new Set<string>();

/** Each `import()` becomes a file of its own, so that `sextant --help` parses none of the commands. */
function bundleForNode(entry: string, folder: string, name: string, banner = ''): Promise<unknown> {
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [collectPackages(bundledPackages)],
    // serialport loads a native binary from its own folder. The other two are optional speed-ups of ws.
    ssr: { noExternal: true, external: ['electron', 'serialport', 'bufferutil', 'utf-8-validate'] },
    build: {
      ssr: entry,
      outDir: folder,
      emptyOutDir: false,
      target: 'node18',
      rolldownOptions: {
        // Otherwise the library would also export whatever its other chunks need of it.
        preserveEntrySignatures: entry === LIBRARY_ENTRY ? 'strict' : undefined,
        output: {
          format: 'cjs',
          strict: true,
          entryFileNames: `${name}.cjs`,
          chunkFileNames: '[name]-[hash].cjs',
          banner: ({ isEntry }) => (isEntry ? banner : ''),
          // Node's own import() cannot look inside an asar archive.
          dynamicImportInCjs: false,
          // Parsing is most of start-up. Names stay, for the stack traces in the log.
          minify: { mangle: false },
        },
      },
    },
  });
}

await rm('dist', { recursive: true, force: true });
await Promise.all([
  bundleForNode('electron/cli/main.ts', 'dist/cli', 'sextant', '#!/usr/bin/env node'),
  bundleForNode('electron/main/main.ts', 'dist/electron', 'main'),
  bundleForNode('electron/preload/preload.ts', 'dist/electron', 'preload'),
  // One CommonJS bundle serves `import` too, so a program that mixes the two still has one of each class.
  bundleForNode(LIBRARY_ENTRY, 'dist/library', 'index'),
  build({
    configFile: false,
    root: 'renderer',
    base: './',
    plugins: [react(), collectPackages(bundledPackages)],
    worker: { plugins: () => [collectPackages(bundledPackages)] },
    logLevel: 'warn',
    build: { outDir: '../dist/renderer', emptyOutDir: true, target: 'chrome114', chunkSizeWarningLimit: 1500 },
  }),
]);
await chmod('dist/cli/sextant.cjs', 0o755);
await copyFile(LIBRARY_TYPES, 'dist/library/index.d.cts');

const notices = composeNotices('.', bundledPackages);
await writeFile('dist/NOTICES.txt', notices);
// The page may load scripts but fetch nothing, so About gets the text as a module.
await writeFile('dist/renderer/assets/notices.js', `export default ${JSON.stringify(notices)};\n`);
