import type { ConnectRequest } from '#shared/api/connection';
import { api } from '../client/api';
import { goTo, useScreen } from '../kit/actions';
import { mayLeaveTracker } from './leave-tracker';

/**
 * Connects. A tracker that this computer has never met leads to Commission, unless it is only being observed,
 * it may be one that was met before, or the user has gone to another screen meanwhile.
 */
export async function connectAndLead(request: ConnectRequest): Promise<void> {
  if (!(await mayLeaveTracker('Disconnect and connect'))) return;
  // A list that cannot be read must not stand in the way of connecting.
  const known = await api.call('trackers.list').catch(() => undefined);
  let hasBegun = false;
  const stopListening = api.on('status', ({ link, tracker, question }) => {
    if (link === 'connecting') hasBegun = true;
    if (!hasBegun || link !== 'connected' || !tracker || question) return;
    const isNew = known?.every(({ key }) => key !== tracker.key);
    if (isNew && !request.observeOnly && useScreen.getState() === 'connect') goTo('commission');
  });
  await api.call('link.connect', request).finally(stopListening);
}
