import { contextBridge, ipcRenderer, type IpcRendererEvent } from 'electron';
import type { Transport } from '#shared/api/client';
import { IPC_CALL, IPC_EVENT } from '#shared/api/ipc-channels';

const transport: Transport = {
  invoke: (name, input) => ipcRenderer.invoke(IPC_CALL, name, input),
  subscribe(listener) {
    const forward = (_: IpcRendererEvent, name: string, payload: unknown): void => {
      listener(name, payload);
    };
    ipcRenderer.on(IPC_EVENT, forward);
    return () => void ipcRenderer.removeListener(IPC_EVENT, forward);
  },
};

contextBridge.exposeInMainWorld('sextant', transport);
