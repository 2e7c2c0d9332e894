import { create } from 'zustand';
import type { CaptureInfo, PlaybackChange } from '#shared/api/capture';
import { confirm } from '../kit/confirm';
import { api } from '../client/api';
import { usePlayback, useRecording } from '../client/capture-state';
import { useTracker } from '../client/tracker-store';

export type Range = readonly [fromS: number, toS: number];

/** Without a range, the whole capture is meant. */
export const useCapture = create<{ info?: CaptureInfo; range?: Range }>(() => ({}));

export async function openCapture(handle: string): Promise<void> {
  useCapture.setState({ info: await api.call('capture.open', { handle }), range: undefined });
}

/** A replay takes the place of the link, so the user is asked before a tracker or a recording is let go. */
export async function playCapture({ handle }: CaptureInfo, change: PlaybackChange): Promise<void> {
  if (usePlayback.getState()?.handle !== handle) {
    const consequence = useRecording.getState()?.isRunning
      ? 'This stops the recording and disconnects.'
      : 'This disconnects from the tracker.';
    if (
      useTracker.getState().source === 'tracker' &&
      !(await confirm('Play in place of the tracker?', consequence, 'Disconnect and play'))
    )
      return;
    await api.call('capture.play', { handle });
  }
  await api.call('capture.control', change);
}
