import { create } from 'zustand';
import type { CaptureInfo, PlaybackChange } from '#shared/api/capture';
import { showProblem } from '../kit/notify';
import { api } from '../client/api';
import { usePlayback, useRecording } from '../client/capture-state';
import { startReplay } from '../connect/leave-tracker';

export type Range = readonly [fromS: number, toS: number];

/** Without a range, the whole capture is meant. */
export const useCapture = create<{ info?: CaptureInfo; range?: Range }>(() => ({}));

export async function openCapture(handle: string): Promise<void> {
  useCapture.setState({ info: await api.call('capture.open', { handle }), range: undefined });
}

export function closeCapture(): void {
  useCapture.setState({ info: undefined, range: undefined });
}

/** A recording is on show from its start until the user opens another capture. */
export function isOnShow(recordingHandle: string): boolean {
  const { info } = useCapture.getState();
  return !info || info.handle === recordingHandle;
}

useRecording.subscribe((status, before) => {
  if (!status || status.isRunning === !!before?.isRunning) return;
  if (status.isRunning) closeCapture();
  else if (!status.problem && isOnShow(status.handle)) openCapture(status.handle).catch(showProblem);
});

/** Where the replay of this capture stands, if it is being replayed. */
export function usePlayheadS(handle: string): number | undefined {
  return usePlayback((playback) => (playback?.handle === handle ? playback.positionS : undefined));
}

export async function playCapture({ handle }: CaptureInfo, change: PlaybackChange): Promise<void> {
  const isPlayed = usePlayback.getState()?.handle === handle;
  if (!isPlayed && !(await startReplay(handle))) return;
  await api.call('capture.control', change);
}
