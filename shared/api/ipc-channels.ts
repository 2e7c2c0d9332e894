// Apart from the contract, so that the sandboxed preload script bundles nothing else.
export const IPC_CALL = 'sextant:call';
export const IPC_EVENT = 'sextant:event';
