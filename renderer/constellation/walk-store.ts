import { create } from 'zustand';
import { summarizeWalk, Walk, type WalkSummary } from '#shared/constellation/walk-test';
import { rangeOf } from '#shared/site/site';
import { api } from '../client/api';
import { holdLiveData } from '../client/samples';
import { useTracker } from '../client/tracker-store';
import { useSite } from '../site/site-store';

/** Outside the panel, so that a walk goes on while the user looks at another screen. */
export const useWalk = create<{ walk?: Walk; summary?: WalkSummary; finish?: () => void }>(() => ({}));

export function startWalk(station: number): void {
  const walk = new Walk();
  const subscriptions = [
    holdLiveData(),
    api.on('samples', ({ arrivedMs, records }) => {
      for (const record of records) if (record.station === station) walk.addRecord(arrivedMs / 1000, record);
    }),
    api.on('health', (health) => {
      const { ranges, rejects = 0 } = health?.stations.find((each) => each.station === station) ?? {};
      if (ranges !== undefined) walk.addPoll(ranges, rejects);
    }),
  ];
  function finish(): void {
    for (const unsubscribe of subscriptions) unsubscribe();
    const { site } = useSite.getState();
    // The poses come from the tracker's constellation, whatever is in the drawing.
    if (walk.places.length > 0)
      useWalk.setState(() => ({
        summary: summarizeWalk(walk, station, useTracker.getState().settings?.discs ?? site.discs, rangeOf(site)),
      }));
    useWalk.setState({ finish: undefined });
  }
  useWalk.setState({ walk, finish });
}
