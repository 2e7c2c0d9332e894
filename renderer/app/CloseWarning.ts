import { useEffect } from 'react';
import { validateField } from '#shared/config/field-help';
import { fieldsOf, sameValue } from '#shared/config/fields';
import { showProblem } from '../kit/notify';
import { api, isDesktop } from '../client/api';
import { useRecording } from '../client/capture-state';
import { useRelay } from '../client/relay';
import { useShare } from '../client/share';
import { useTracker } from '../client/tracker-store';
import { useScript } from '../scripts/script-store';
import { useHeldSettings } from '../settings/edits';
import { useEdits } from '../settings/edits-store';
import { useSite } from '../site/site-store';

/** A value that was typed back to what the tracker holds is no edit. */
function useHasPendingSettings(): boolean {
  const held = useHeldSettings();
  return useEdits(({ edits }) =>
    Object.entries(edits).some(([id, value]) => {
      const field = fieldsOf(held).find((each) => each.id === id);
      return !field || !!validateField(field, value) || !sameValue(field, field.get(held), value);
    }),
  );
}

function useReasons(): string[] {
  return [
    useRecording((status) => status?.isRunning) && 'A recording is running, and will stop.',
    useRelay(({ state }) => state === 'running') && 'The relay is running, and the other program will be cut off.',
    useShare(({ state }) => state === 'running') &&
      'Poses are being shared, and the programs that use them will lose tracking.',
    useTracker((state) => state.unsaved) && 'Changes are not saved in the tracker, and its next restart loses them.',
    useSite(({ isEdited, file }) => isEdited && `${file.name} has edits that are not saved.`),
    useScript(
      ({ isEdited, text, file }) => isEdited && /\S/.test(text) && `${file.name} has edits that are not saved.`,
    ),
    useHasPendingSettings() && 'Edited settings have not been sent to the tracker.',
  ].filter((reason) => typeof reason === 'string');
}

/** Draws nothing. It is a component so that what it follows does not redraw the window. */
export function CloseWarning(): null {
  const reasons = useReasons().join('\n');
  useEffect(() => {
    if (isDesktop)
      api.call('desktop.reportUnsaved', { reasons: reasons ? reasons.split('\n') : [] }).catch(showProblem);
    if (isDesktop || !reasons) return;
    const warn = (event: BeforeUnloadEvent): void => {
      event.preventDefault();
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- Chromium 114 heeds only this.
      event.returnValue = true;
    };
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [reasons]);
  return null;
}
