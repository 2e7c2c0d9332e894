import { useAction } from '../kit/actions';
import { attempt } from '../kit/notify';
import { saveSite } from './site-store';

/** On the screen that calls this, Save and Save as mean the site. */
export function useSiteSaving(): void {
  useAction(
    'save',
    attempt(() => saveSite(false)),
  );
  useAction(
    'saveAs',
    attempt(() => saveSite(true)),
  );
}
