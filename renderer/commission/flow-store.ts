import { create } from 'zustand';
import { useTracker } from '../client/tracker-store';

/** The page in view, counted from 0. It is kept while the user is on another screen. */
export const usePageIndex = create<number>(() => 0);

export function turnTo(pageIndex: number): void {
  usePageIndex.setState(pageIndex);
}

let trackerKey = useTracker.getState().tracker?.key;

// Another tracker starts at the beginning.
useTracker.subscribe(({ tracker }) => {
  if (!tracker || tracker.key === trackerKey) return;
  trackerKey = tracker.key;
  turnTo(0);
});
