import { useMemo } from 'react';
import { create } from 'zustand';
import type { ApplicationSetUp, SetUpRequest } from '#shared/api/applications';
import { toProblem, type Problem } from '#shared/common/errors';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';
import { useLoaded } from '../kit/use-loaded';
import { useSite } from '../site/site-store';
import { useStationStatements } from '../site/use-station-facts';

/** The program that is picked, and what the user has said of it. It outlasts a visit to another screen. */
export const useSetUpRequest = create<SetUpRequest>(() => ({ application: 'vrpn' }));

// The port and the wands of one tracker say nothing of the next.
useTracker.subscribe(({ tracker }, before) => {
  if (tracker?.key !== before.tracker?.key) useSetUpRequest.setState(({ application }) => ({ application }), true);
});

// What is said under Stations replaces ticks that were made before.
useSite.subscribe(({ record }, before) => {
  if (record.stations !== before.record.stations) useSetUpRequest.setState({ wands: undefined });
});

export interface SetUpOutcome {
  setUp?: ApplicationSetUp;
  problem?: Problem;
}

/** The picked program's set-up, which follows the tracker's settings. There is none while the link is down. */
export function useSetUp(): SetUpOutcome {
  const choices = useSetUpRequest();
  const stated = useStationStatements();
  const request = useMemo(() => ({ ...choices, stated }), [choices, stated]);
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
