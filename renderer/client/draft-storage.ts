import { createJSONStorage, type PersistStorage } from 'zustand/middleware';
import { badInput } from '#shared/common/errors';
import { raiseProblem } from './problems';
import { api } from './api';

/** Typing or dragging writes at most this often, which is also the most that a crash can lose. */
const WRITE_INTERVAL_MS = 250;

const unwritten = new Map<string, string | null>();
let hasWarned = false;

function flush(): void {
  for (const [name, text] of unwritten) {
    api.call('drafts.write', { name, text }).catch((error: unknown) => {
      if (!hasWarned) raiseProblem(error, 'Unsaved edits would not survive a crash');
      hasWarned = true;
    });
  }
  unwritten.clear();
}

function queueWrite(name: string, text: string | null): void {
  if (unwritten.size === 0) setTimeout(flush, WRITE_INTERVAL_MS);
  unwritten.set(name, text);
}

/** It never rejects, since others wait for a store's draft before they touch the store. */
async function read(name: string): Promise<string | null> {
  try {
    const { text, setAside } = await api.call('drafts.read', { name });
    if (setAside) raiseProblem(badInput(setAside.reason, `It is kept, unchanged, as ${setAside.path}`));
    return text ?? null;
  } catch (error) {
    if (!hasWarned) raiseProblem(error, 'Unsaved edits could not be brought back');
    hasWarned = true;
    return null;
  }
}

window.addEventListener('pagehide', flush);

/** Keeps a store in the data folder. Browser storage would not do, because `serve` has a new origin on every run. */
export function draftStorage<State>(): PersistStorage<State> | undefined {
  return createJSONStorage<State>(() => ({
    getItem: read,
    setItem: queueWrite,
    removeItem: (name) => {
      queueWrite(name, null);
    },
  }));
}
