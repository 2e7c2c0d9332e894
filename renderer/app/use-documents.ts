import { useEffect } from 'react';
import type { OpenedDocument } from '#shared/api/desktop';
import { hasCode } from '#shared/common/errors';
import { openCapture } from '../capture/capture-store';
import { goTo } from '../kit/actions';
import { showProblem } from '../kit/notify';
import { openOrImport } from '../constellation/exchange';
import { followTracker } from '../constellation/follow-tracker';
import { api, isDesktop } from '../client/api';
import { loadScript, useScript } from '../scripts/script-store';
import { useSite } from '../site/site-store';

async function open({ kind, ...file }: OpenedDocument): Promise<void> {
  // A draft that arrived after the file would replace it, and its edits could not be asked about.
  for (const { persist } of [useSite, useScript]) if (!persist.hasHydrated()) await persist.rehydrate();
  switch (kind) {
    case 'site':
      goTo('constellation');
      return openOrImport(file);
    case 'script':
      goTo('scripts');
      return loadScript(file);
    case 'capture':
      goTo('capture');
      return openCapture(file.handle);
  }
}

/** One at a time, since each may ask about unsaved edits. */
let opening = Promise.resolve();

function openWaiting(): void {
  opening = opening.then(async () => {
    try {
      const file = await api.call('desktop.takeDocument');
      if (!file) return;
      await open(file).catch(showProblem);
    } catch (error) {
      showProblem(error);
      // The call itself is broken, and would only fail again.
      if (hasCode(error, 'internal')) return;
    }
    openWaiting();
  });
}

/** Opens the files that the app is handed, each in its screen, and the tracker's discs if the editor is empty. */
export function useDocuments(): void {
  useEffect(followTracker, []);
  useEffect(() => {
    if (!isDesktop) return;
    openWaiting();
    return api.on('desktop.documentWaiting', openWaiting);
  }, []);
}
