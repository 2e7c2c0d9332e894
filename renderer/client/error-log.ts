import { LONGEST_LOGGED_ERROR } from '#shared/api/desktop';
import { api, isDesktop } from './api';

/** A browser has its own console for these. */
export function logError(where: string, error: unknown): void {
  if (!isDesktop) return;
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
  // A failure here must not become another error to log.
  api.call('desktop.logError', { text: `${where}: ${detail}`.slice(0, LONGEST_LOGGED_ERROR) }).catch(() => undefined);
}

export function logUncaughtErrors(): void {
  window.addEventListener('error', (event) => logError('uncaught', event.error ?? event.message));
  window.addEventListener('unhandledrejection', (event) => logError('unhandled', event.reason));
}
