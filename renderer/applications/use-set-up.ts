import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { ApplicationSetUp, SetUpRequest } from '#shared/api/applications';
import { toProblem, type Problem } from '#shared/common/errors';
import { api } from '../client/api';
import { useIsConnected, useTracker } from '../client/tracker-store';
import { useWrite } from '../write/write-store';

/** The program that is picked, and the port that was typed for it. They outlast a visit to another screen. */
export const useSetUpRequest = create<SetUpRequest>(() => ({ application: 'vrpn' }));

// A port that was typed for one tracker says nothing of the next.
useTracker.subscribe(({ tracker }, before) => {
  if (tracker?.key !== before.tracker?.key) useSetUpRequest.setState({ port: undefined });
});

export interface SetUpReading {
  /** Absent until it is known for the tracker as it is now, so that an outdated one cannot be copied. */
  setUp?: ApplicationSetUp;
  problem?: Problem;
  readAgain: () => void;
}

interface Answer extends Omit<SetUpReading, 'readAgain'> {
  question: string;
}

/** The picked program's set-up, read again after every write and whenever the link comes back. */
export function useSetUp(): SetUpReading {
  const { application, port } = useSetUpRequest();
  const isConnected = useIsConnected();
  const trackerKey = useTracker(({ tracker }) => tracker?.key);
  const writeCount = useWrite((state) => state.writeCount);
  const [readCount, setReadCount] = useState(0);
  const [answer, setAnswer] = useState<Answer>();
  const question = JSON.stringify([application, port, isConnected, trackerKey, writeCount, readCount]);

  useEffect(() => {
    if (!isConnected) return;
    let isCurrent = true;
    const show = (outcome: Omit<Answer, 'question'>): void => {
      if (isCurrent) setAnswer({ ...outcome, question });
    };
    api.call('applications.setUp', { application, port }).then(
      (setUp) => show({ setUp }),
      (error: unknown) => show({ problem: toProblem(error) }),
    );
    return () => {
      isCurrent = false;
    };
  }, [application, port, isConnected, question]);

  const { setUp, problem } = answer?.question === question ? answer : {};
  return { setUp, problem, readAgain: () => setReadCount((count) => count + 1) };
}
