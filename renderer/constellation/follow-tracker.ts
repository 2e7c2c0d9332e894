import { diffDiscs } from '#shared/config/diff';
import { layoutFrom } from '#shared/site/layout';
import { useTracker } from '../client/tracker-store';
import { isOnlyLoaded, showLoaded, useSite } from '../site/site-store';
import { focusOn, select } from './editor-store';

/** An editor that is emptied later on was emptied on purpose. */
let isNewLink = true;

function follow(): void {
  const { link, tracker, settings, request } = useTracker.getState();
  if (link === 'disconnected' || link === 'connecting') isNewLink = true;
  if (link !== 'connected' || !tracker || !settings || !useSite.persist.hasHydrated()) return;
  const state = useSite.getState();
  const isWaiting = isNewLink && state.site.discs.length === 0;
  isNewLink = false;
  if (!isWaiting && !isOnlyLoaded(state)) return;

  const isSameTracker = !isWaiting && state.loaded?.trackerKey === tracker.key;
  const hasChanged = settings.discs && diffDiscs(settings.discs, state.site.discs).length > 0;
  if (isSameTracker && !hasChanged) return;
  const trackerLabel = tracker.name ?? request?.address ?? tracker.model;
  showLoaded(layoutFrom(settings.discs ?? []), { trackerKey: tracker.key, trackerLabel });
  select([]);
  focusOn();
}

/**
 * An editor that is empty on connecting shows the tracker's discs. Until they are edited or saved, it goes on showing
 * whatever the connected tracker holds. Returns the function that ends this.
 */
export function followTracker(): () => void {
  const subscriptions = [useTracker.subscribe(follow), useSite.persist.onFinishHydration(follow)];
  follow();
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}
