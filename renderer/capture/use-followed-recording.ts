import { useEffect } from 'react';
import { showProblem } from '../kit/notify';
import { api } from '../client/api';
import { useRecording } from '../client/capture-state';
import { isOnShow, useCapture } from './capture-store';
import { whenAnalysed } from './use-analysis';

const REFRESH_MS = 1000;
/** A long file is slow to open, and the recorder needs the engine more than the picture does. */
const REST_PER_WORK = 4;

/** Reads the running recording back from the disk as it grows. Returns whether it is the capture on show. */
export function useFollowedRecording(): boolean {
  const handle = useRecording((status) => (status?.isRunning ? status.handle : undefined));
  const hasRecords = useRecording((status) => (status?.recordCount ?? 0) > 0);
  const isShown = useCapture(() => handle !== undefined && isOnShow(handle));

  useEffect(() => {
    if (handle === undefined || !hasRecords || !isShown) return undefined;
    let isWanted = true;
    const hasEnded = (): boolean => !isWanted;
    const refresh = async (): Promise<void> => {
      await whenAnalysed();
      if (hasEnded()) return;
      const startedMs = performance.now();
      const info = await api.call('capture.open', { handle });
      if (hasEnded()) return;
      useCapture.setState({ info });
      timer = refreshAfter(Math.max(REFRESH_MS, REST_PER_WORK * (performance.now() - startedMs)));
    };
    const refreshAfter = (delayMs: number): number =>
      window.setTimeout(() => void refresh().catch(showProblem), delayMs);
    let timer = refreshAfter(0);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [handle, hasRecords, isShown]);

  return isShown;
}
