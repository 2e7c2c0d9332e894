import { create } from 'zustand';
import type { CaptureInfo, PlaybackChange } from '#shared/api/capture';
import { api } from '../client/api';
import { usePlayback } from '../client/capture-state';
import { startReplay } from '../connect/leave-tracker';

export type Range = readonly [fromS: number, toS: number];

/** Without a range, the whole capture is meant. */
export const useCapture = create<{ info?: CaptureInfo; range?: Range }>(() => ({}));

export async function openCapture(handle: string): Promise<void> {
  useCapture.setState({ info: await api.call('capture.open', { handle }), range: undefined });
}

export async function playCapture({ handle }: CaptureInfo, change: PlaybackChange): Promise<void> {
  const isPlayed = usePlayback.getState()?.handle === handle;
  if (!isPlayed && !(await startReplay(handle))) return;
  await api.call('capture.control', change);
}
