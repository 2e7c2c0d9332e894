import { existsSync } from 'node:fs';
import { findProgram } from './find-program';

const INSTALLED = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

export const BROWSER =
  process.env.SEXTANT_BROWSER ??
  findProgram('chromium', 'chromium-browser', 'google-chrome') ??
  INSTALLED.find((path) => existsSync(path));
export const BROWSER_ARGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Flat drawing is far slower on an emulated graphics card than on none.
  '--disable-accelerated-2d-canvas',
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
];

export const PACKAGED_APP = [process.env.SEXTANT_APP, 'release/linux-unpacked/sextant'].find(
  (path) => path && existsSync(path),
);
export const ROOT_ARGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
export const APP_ARGS = ['--use-gl=angle', '--use-angle=swiftshader', '--ignore-gpu-blocklist', ...ROOT_ARGS];
export const HAS_DISPLAY = process.platform !== 'linux' || !!process.env.DISPLAY;
