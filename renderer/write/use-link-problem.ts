import type { Problem } from '#shared/common/errors';
import { useIsConnected, useTracker } from '../client/tracker-store';

const LINK_DOWN: Problem = {
  code: 'not-connected',
  message: 'The link is down, so this cannot be sent.',
  remedy: 'Sextant keeps trying. The review stays open, and can be sent once the tracker is back.',
};

const DISCONNECTED: Problem = {
  code: 'not-connected',
  message: 'The tracker is no longer connected, so this cannot be sent.',
  remedy: 'Connect again, and review the change again.',
};

/** What keeps an open review from being sent, as far as the link goes. */
export function useLinkProblem(): Problem | undefined {
  const isReconnecting = useTracker(({ link }) => link === 'reconnecting');
  if (useIsConnected()) return undefined;
  return isReconnecting ? LINK_DOWN : DISCONNECTED;
}
