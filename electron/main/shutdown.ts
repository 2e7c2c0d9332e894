import type { App, BrowserWindow } from 'electron';
import type { Engine } from '#electron/engine/engine';
import { createApi } from '#shared/api/client';
import type { LogFile } from './log-file';

/** However the app is ended, the engine first gets to finish a write and put the tracker's output settings back. */
export class Shutdown {
  #hasBegun = false;

  constructor(
    private readonly app: App,
    private readonly engine: Engine,
    private readonly log: LogFile,
  ) {}

  watchQuit(): void {
    this.app.once('will-quit', (event) => {
      event.preventDefault();
      this.#begin('closed');
    });
  }

  /** When Windows shuts down or logs off, it asks each window, and then ends the process with no `will-quit`. */
  watchSessionEnd(window: BrowserWindow): void {
    let hasTracker = false;
    createApi(this.engine).on('status', ({ link }) => {
      hasTracker = link !== 'disconnected';
    });
    // The window stays open meanwhile, because Windows waits only for a program that shows one.
    window.on('query-session-end', (event) => {
      if (!hasTracker && !this.#hasBegun) return;
      event.preventDefault();
      this.#begin('closed, because Windows is ending the session');
    });
    // Too late to ask for time, but the only notice that an old Electron gives.
    window.on('session-end', () => {
      this.#begin('closed, because Windows has ended the session');
    });
  }

  #begin(logLine: string): void {
    if (this.#hasBegun) return;
    this.#hasBegun = true;
    void this.engine.dispose().finally(() => {
      this.log.add('app', logLine);
      this.app.exit();
    });
  }
}
