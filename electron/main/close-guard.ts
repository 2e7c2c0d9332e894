import { dialog, type BrowserWindow } from 'electron';

const CLOSE_ANYWAY = 1;

/** Asks before closing over unsaved work. The page reports that beforehand, so a hung one cannot hold the window open. */
export function guardClose(window: BrowserWindow): (unsaved: readonly string[]) => void {
  let unsaved: readonly string[] = [];
  let state: 'open' | 'asking' | 'confirmed' = 'open';

  async function ask(): Promise<void> {
    state = 'asking';
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      title: 'Sextant',
      message: 'Close Sextant?',
      detail: unsaved.join('\n'),
      buttons: ['Keep working', 'Close anyway'],
      defaultId: 0,
      cancelId: 0,
      noLink: true,
    });
    state = response === CLOSE_ANYWAY ? 'confirmed' : 'open';
    if (state === 'confirmed') window.close();
  }

  window.on('close', (event) => {
    if (state === 'confirmed' || (state === 'open' && unsaved.length === 0)) return;
    event.preventDefault();
    if (state === 'open') void ask();
  });
  return (reported) => {
    unsaved = reported;
  };
}
