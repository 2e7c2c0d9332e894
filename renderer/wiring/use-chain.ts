import { useMemo } from 'react';
import type { Disc } from '#shared/protocol/disc';
import { inChainOrder, layoutFrom, piecesOf } from '#shared/site/layout';
import { useTracker } from '../client/tracker-store';

/** In the order of the cables, a strip or a single disc at a time. */
export function chainOf(discs: readonly Disc[]): (readonly Disc[])[] {
  const layout = layoutFrom(discs);
  const keys = inChainOrder(layout.discs).map(({ key }) => key);
  return piecesOf(layout, keys);
}

/** Of the tracker's own discs, since it is those that light. */
export function useChain(): (readonly Disc[])[] {
  const discs = useTracker(({ settings }) => settings?.discs);
  return useMemo(() => chainOf(discs ?? []), [discs]);
}
