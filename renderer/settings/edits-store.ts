import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { draftStorage } from '../client/draft-storage';
import { useTracker } from '../client/tracker-store';
import { showDone } from '../kit/notify';

/** Values typed but not yet sent, by field id. */
type Edits = Record<string, unknown>;

interface EditsState {
  /** Of the tracker that is connected, or was last. */
  edits: Edits;
  /** Absent in a draft of release 1, which did not note it. */
  trackerKey?: string;
  /** By key. They wait for their tracker to be connected again. */
  ofOtherTrackers: Record<string, Edits>;
}

/** Edits outlast a change of screen, a lost link and a crash. */
export const useEdits = create<EditsState>()(
  persist((): EditsState => ({ edits: {}, ofOtherTrackers: {} }), {
    name: 'setting-edits',
    version: 1,
    storage: draftStorage(),
  }),
);

/** The key under which the connected unit went while nobody had said which tracker it is. */
let keyInDoubt: string | undefined;

function turnToConnectedTracker(): void {
  const { tracker, source, question } = useTracker.getState();
  // A replay shows the settings of whichever unit was recorded, so it counts as a tracker of its own.
  const key = tracker?.key ?? source;
  if (!tracker) keyInDoubt = undefined;
  if (key === undefined || !useEdits.persist.hasHydrated()) return;
  if (question) keyInDoubt = key;
  const { edits, trackerKey, ofOtherTrackers } = useEdits.getState();
  const hasEdits = Object.keys(edits).length > 0;
  const isUnclaimed = hasEdits && trackerKey === undefined;
  if (trackerKey === key || (isUnclaimed && !tracker)) return;

  const { [key]: waiting, ...others } = ofOtherTrackers;
  const goAlong = trackerKey === undefined || trackerKey === keyInDoubt;
  if (hasEdits && !goAlong) others[trackerKey] = edits;
  useEdits.setState({ edits: { ...waiting, ...(goAlong && edits) }, trackerKey: key, ofOtherTrackers: others });
  if (isUnclaimed)
    showDone('Unsent settings from an earlier Sextant are shown for this tracker. Check that they were meant for it.');
}

useTracker.subscribe(turnToConnectedTracker);
useEdits.persist.onFinishHydration(turnToConnectedTracker);
