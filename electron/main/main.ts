import { join } from 'node:path';
import { app, dialog, powerSaveBlocker, shell } from 'electron';
import * as z from 'zod';
import { createEngine } from '#electron/engine/engine';
import { guardClose } from './close-guard';
import { confineChromium, confineSession } from './confinement';
import { Documents } from './documents';
import { fileHandlers } from './file-dialogs';
import { FilePicker } from './file-picker';
import { connectIpc, sendEvent } from './ipc';
import { LogFile } from './log-file';
import { loggedEngine } from './logged-engine';
import { installMenu } from './menu';
import { readPlacement, rememberPlacement } from './placement';
import { recoverPage } from './recovery';
import { Shutdown } from './shutdown';
import { bringForward, createWindow } from './window';

const handOver = z.object({ args: z.array(z.string()) });

const engine = createEngine({
  keepAwake() {
    const blocker = powerSaveBlocker.start('prevent-app-suspension');
    return () => void powerSaveBlocker.stop(blocker);
  },
});
const log = new LogFile(engine.folder.pathOf('logs/sextant.log'));
const documents = new Documents(engine.folder, engine.grants);
const shutdown = new Shutdown(app, engine, log);

async function openWindow(): Promise<void> {
  const [placement] = await Promise.all([readPlacement(engine.folder), app.whenReady()]);
  confineSession();
  const window = createWindow(placement);
  const reportUnsaved = guardClose(window);
  connectIpc(window, log, loggedEngine(engine, log), {
    ...fileHandlers(new FilePicker(dialog, window, engine.folder), engine.grants, documents),
    'desktop.reportUnsaved': ({ reasons }) => reportUnsaved(reasons),
    'desktop.logError': ({ text }) => log.add('page', text),
    'desktop.showLog': () => shell.showItemInFolder(log.path),
  });
  installMenu(window, documents);
  rememberPlacement(window, engine.folder);
  recoverPage(window, engine, log);
  shutdown.watchSessionEnd(window);
  app.on('second-instance', () => bringForward(window));
  documents.events.on('waiting', () => {
    bringForward(window);
    sendEvent(window, 'desktop.documentWaiting', null);
  });
}

function logException(error: unknown): void {
  log.add('exception', error instanceof Error ? (error.stack ?? error.message) : String(error));
}

function start(): void {
  log.add('app', `started Sextant ${app.getVersion()}, Electron ${process.versions.electron}, ${process.platform}`);
  // Electron's own error box would block this process, and with it a write or a recording.
  process.on('uncaughtException', logException).on('unhandledRejection', logException);
  confineChromium();

  documents.offer(process.argv.slice(1), process.cwd());
  app.on('second-instance', (_event, _argv, workingFolder, data) => {
    documents.offer(handOver.safeParse(data).data?.args ?? [], workingFolder);
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    documents.offer([path], process.cwd());
  });
  app.on('window-all-closed', () => app.quit());
  shutdown.watchQuit();

  openWindow().catch((error: unknown) => {
    logException(error);
    app.exit(1);
  });
}

// The lock is kept in this folder, which makes it one instance for each data folder.
app.setPath('userData', join(engine.folder.root, 'window'));
// The arguments go along as data, because Chromium rearranges the ones that it passes on itself.
if (app.requestSingleInstanceLock({ args: process.argv.slice(1) })) start();
else app.exit();
