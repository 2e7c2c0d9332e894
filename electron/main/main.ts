import { join } from 'node:path';
import { app, powerSaveBlocker } from 'electron';
import { createEngine } from '#electron/engine/engine';
import { fileHandlers } from './file-dialogs';
import { connectIpc } from './ipc';
import { installMenu } from './menu';
import { confineSession, createWindow, registerAppScheme } from './window';

const engine = createEngine({
  keepAwake() {
    const blocker = powerSaveBlocker.start('prevent-app-suspension');
    return () => void powerSaveBlocker.stop(blocker);
  },
});
app.setPath('userData', join(engine.folder.root, 'window'));
registerAppScheme();

void app.whenReady().then(() => {
  confineSession();
  const window = createWindow();
  connectIpc(window, engine, fileHandlers(window, engine.grants));
  installMenu(window);
});

app.on('window-all-closed', () => {
  app.quit();
});

// The engine gets to finish a write and put the tracker's output settings back before the process ends.
app.once('will-quit', (event) => {
  event.preventDefault();
  void engine.dispose().finally(() => {
    app.exit();
  });
});
