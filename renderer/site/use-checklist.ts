import type { Checklist } from '#shared/api/commissioning';
import { NO_RESULTS } from '#shared/commissioning/results';
import { useMemo } from 'react';
import { api } from '../client/api';
import { useRadios } from '../client/radios';
import { useHealth, useTracker } from '../client/tracker-store';
import { useLoaded } from '../kit/use-loaded';
import { useSite } from './site-store';

const NOT_LOADED: Checklist = { steps: [], results: NO_RESULTS };

/** The engine's verdicts on the open site. `refresh` is for the one change that nothing announces: a backup. */
export function useChecklist(): Checklist & { refresh: () => void } {
  const { site, record } = useSite();
  const { link, tracker, settings, unsaved } = useTracker();
  const stationStates = useHealth((health) => health?.stations.map(({ station, state }) => [station, state]).join());
  const { state: radios } = useRadios();
  const grounds = useMemo(
    () => [site, record, link, tracker, settings, unsaved, stationStates, radios],
    [site, record, link, tracker, settings, unsaved, stationStates, radios],
  );
  const [checklist = NOT_LOADED, refresh] = useLoaded(
    () => api.call('commissioning.checklist', { site, record }),
    grounds,
  );
  return { ...checklist, refresh };
}
