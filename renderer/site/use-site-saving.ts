import { useAction } from '../common/actions';
import { attempt } from '../common/notify';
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
