export const LIBRARY_ENTRY = 'electron/library/index.ts';

/** Committed, so that a change to the public surface shows in review and no build waits for the compiler. */
export const LIBRARY_TYPES = 'docs/library-api.d.ts';
