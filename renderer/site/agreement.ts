import { useMemo } from 'react';
import type { Status } from '#shared/api/connection';
import { diffDiscs, type DiscChange } from '#shared/config/diff';
import { useTracker } from '../client/tracker-store';
import { useSite } from './site-store';

/** How the site's discs stand to those of whatever is connected. */
export interface Agreement {
  /** From the discs at the other end of the link to the site's. Undefined where those are not known. */
  changes?: DiscChange[];
  /** Why nothing can be said of a tracker just now. */
  whyUnknown?: string;
  /** The live stations and the walk are tracked by discs that are not, or may not be, the site's. */
  isForeign: boolean;
}

function whyUnknown({ link, source }: Pick<Status, 'link' | 'source'>, isRead: boolean): string | undefined {
  if (link === 'disconnected') return 'no tracker is connected';
  if (link === 'connecting') return 'the tracker is being read';
  if (link === 'reconnecting') return 'the link is down';
  if (source === 'replay') return 'this is a replay';
  if (source === 'broadcast') return 'a broadcast carries no discs';
  return isRead ? undefined : "the tracker's discs cannot be read";
}

export function useAgreement(): Agreement {
  const drawn = useSite(({ site }) => site.discs);
  const held = useTracker(({ settings }) => settings?.discs);
  const link = useTracker((state) => state.link);
  const source = useTracker((state) => state.source);
  const changes = useMemo(() => held && diffDiscs(held, drawn), [held, drawn]);
  return {
    changes,
    whyUnknown: whyUnknown({ link, source }, held !== undefined),
    isForeign: source !== undefined && drawn.length > 0 && changes?.length !== 0,
  };
}
