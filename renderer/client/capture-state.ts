import { create } from 'zustand';
import type { Playback, RecordingStatus } from '#shared/api/capture';
import { SextantError } from '#shared/common/errors';
import { raiseProblem } from './problems';
import { api } from './api';

export const useRecording = create<RecordingStatus | null>(() => null);
export const usePlayback = create<Playback | null>(() => null);

api.on('recording', (status) => {
  useRecording.setState(status, true);
  if (status.problem)
    raiseProblem(new SextantError(status.problem.code, status.problem.message, status.problem.remedy));
});
api.on('playback', (playback) => {
  if (JSON.stringify(playback) !== JSON.stringify(usePlayback.getState())) usePlayback.setState(playback, true);
});
