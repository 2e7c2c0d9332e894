import { useMemo } from 'react';
import { create } from 'zustand';
import type { ApplicationSetUp, SetUpRequest } from '#shared/api/applications';
import { toProblem, type Problem } from '#shared/common/errors';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';
import { useLoaded } from '../kit/use-loaded';

/** The program that is picked, and what the user has said of it. It outlasts a visit to another screen. */
export const useSetUpRequest = create<SetUpRequest>(() => ({ application: 'vrpn' }));

// The port and the wands of one tracker say nothing of the next.
useTracker.subscribe(({ tracker }, before) => {
  if (tracker?.key !== before.tracker?.key) useSetUpRequest.setState(({ application }) => ({ application }), true);
});

export interface SetUpOutcome {
  setUp?: ApplicationSetUp;
  problem?: Problem;
}

/** The picked program's set-up, which follows the tracker's settings. There is none while the link is down. */
export function useSetUp(): SetUpOutcome {
  const request = useSetUpRequest();
  const { link, request: linkRequest, settings, unsaved } = useTracker();
  const baud = linkRequest?.baud;
  const grounds = useMemo(() => [request, link, baud, settings, unsaved], [request, link, baud, settings, unsaved]);
  const [outcome = {}] = useLoaded<SetUpOutcome>(async () => {
    if (link !== 'connected') return {};
    try {
      return { setUp: await api.call('applications.setUp', request) };
    } catch (error) {
      return { problem: toProblem(error) };
    }
  }, grounds);
  return outcome;
}
