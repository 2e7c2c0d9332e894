import { create } from 'zustand';
import { createApi, type Transport } from '#shared/api/client';
import { socketTransport } from './socket-transport';

declare global {
  interface Window {
    /** Put there by the desktop app's preload script. */
    sextant?: Transport;
  }
}

export const isDesktop = window.sextant !== undefined;

/** In a browser, the engine is another process that can be stopped. */
export const useEngineGone = create<boolean>(() => false);

export const api = createApi(
  window.sextant ??
    socketTransport(() => {
      useEngineGone.setState(true);
    }),
);
