import { spawn, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createEngine } from '#electron/engine/engine';
import { Exit, note, print, type ExitCode } from '../output';
import { serveInterface } from '../serve/server';
import { stopSignal, untilAborted } from '../terminal';

/** This file is bundled into dist/cli. */
const DIST = join(__dirname, '..');
/** An app that fails sooner than this never opened its window. */
const START_UP_MS = 10_000;
const DOWNLOAD_LIMIT_MS = 300_000;

export async function serve({ port, open }: { port: number; open?: boolean }): Promise<ExitCode> {
  const stop = stopSignal();
  const engine = createEngine();
  const server = await serveInterface(engine, join(DIST, 'renderer'), port);
  print(server.url);
  note('Open that address in a browser on this computer. Ctrl+C stops Sextant.');
  if (open) openInBrowser(server.url);
  await untilAborted(stop);
  await server.close();
  await engine.dispose();
  return Exit.done;
}

export async function openApp(): Promise<ExitCode> {
  const obstacle = hasDisplay() ? await runElectron() : 'there is no display';
  if (!obstacle) return Exit.done;
  note(`The desktop app cannot start (${obstacle}), so Sextant runs in your browser instead.`);
  return serve({ port: 0, open: hasDisplay() });
}

function hasDisplay(): boolean {
  return process.platform !== 'linux' || !!process.env.DISPLAY || !!process.env.WAYLAND_DISPLAY;
}

/** Returns why it could not run, or nothing once the user has closed it. */
async function runElectron(): Promise<string | undefined> {
  let electronPackage: string;
  try {
    electronPackage = createRequire(__filename).resolve('electron');
  } catch {
    return 'Electron is not installed';
  }
  note('Starting the desktop app. The first start downloads Electron.');
  // Loading the package downloads the binary if need be. A process of its own keeps its failures out of our output.
  const lookUp = spawnSync(process.execPath, ['-p', 'require(process.argv[1])', electronPackage], {
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  const binary = lookUp.status === 0 ? lookUp.stdout.trim().split('\n').at(-1) : undefined;
  if (!binary) return 'Electron could not be downloaded';

  const startedMs = performance.now();
  const child = spawn(binary, [join(DIST, '..'), ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])], {
    stdio: 'inherit',
  });
  const code = await new Promise((resolve) => child.on('error', resolve).on('exit', resolve));
  return code !== 0 && performance.now() - startedMs < START_UP_MS ? 'Electron failed to open a window' : undefined;
}

function openInBrowser(url: string): void {
  const opener = { win32: 'explorer', darwin: 'open' }[process.platform as string] ?? 'xdg-open';
  // The address is printed too, so a missing opener needs no message.
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
