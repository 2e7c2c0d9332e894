import { chmod, rm } from 'node:fs/promises';
import react from '@vitejs/plugin-react';
import { build as bundle, type BuildOptions } from 'esbuild';
import { build as bundlePage } from 'vite';

const CLI = 'dist/cli/sextant.cjs';

// Sextant ships on Electron 45 and is also tested on Electron 25, which has Node 18 and Chromium 114.
const FOR_NODE: BuildOptions = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  // serialport loads a native binary from its own folder. The other two are optional speed-ups of ws.
  external: ['electron', 'serialport', 'bufferutil', 'utf-8-validate'],
  // Node's own import() cannot look inside an asar archive.
  supported: { 'dynamic-import': false },
  logLevel: 'warning',
};

await rm('dist', { recursive: true, force: true });
await Promise.all([
  bundle({ ...FOR_NODE, entryPoints: ['electron/cli/main.ts'], outfile: CLI, banner: { js: '#!/usr/bin/env node' } }),
  bundle({ ...FOR_NODE, entryPoints: ['electron/main/main.ts'], outfile: 'dist/electron/main.cjs' }),
  bundle({ ...FOR_NODE, entryPoints: ['electron/preload/preload.ts'], outfile: 'dist/electron/preload.cjs' }),
  bundlePage({
    configFile: false,
    root: 'renderer',
    base: './',
    plugins: [react()],
    logLevel: 'warn',
    build: { outDir: '../dist/renderer', emptyOutDir: true, target: 'chrome114', chunkSizeWarningLimit: 1500 },
  }),
]);
await chmod(CLI, 0o755);
