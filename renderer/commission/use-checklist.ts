import { useEffect, useState } from 'react';
import type { Checklist } from '#shared/api/commissioning';
import { NO_RESULTS } from '#shared/commissioning/results';
import { api } from '../client/api';
import { useHealth, useTracker } from '../client/tracker-store';
import { showProblem } from '../kit/notify';
import '../site/evidence';
import { useSite } from '../site/site-store';

/** The steps as the engine judges them now. */
export function useChecklist(): Checklist & { refresh: () => Promise<void> } {
  const { site, record } = useSite();
  const { link, settings, unsaved } = useTracker();
  const states = useHealth((health) => health?.stations.map(({ state }) => state).join());
  const [checklist, setChecklist] = useState<Checklist>({ steps: [], results: NO_RESULTS });
  useEffect(() => {
    api.call('commissioning.checklist', { site, record }).then(setChecklist, showProblem);
  }, [site, record, link, settings, unsaved, states]);
  return { ...checklist, refresh: () => api.call('commissioning.checklist', { site, record }).then(setChecklist) };
}
