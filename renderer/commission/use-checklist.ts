import { useMemo } from 'react';
import { checklist, type StepStatus } from '#shared/commissioning/checklist';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';
import { readRadios, useRadios } from '../client/radios';
import { useHealth, useIsConnected, useTracker } from '../client/tracker-store';
import { useSite } from '../site/site-store';

/** The steps as they stand. `refresh` fetches again the parts that the engine does not announce. */
export function useChecklist(): { steps: StepStatus[]; refresh: () => Promise<void> } {
  const { site, record } = useSite();
  const { tracker: identity, settings, request, unsaved: isUnsaved } = useTracker();
  const isConnected = useIsConnected();
  const stations = useHealth((health) => health?.stations);
  const { state: radios } = useRadios();
  const [backups, reloadBackups] = useLoaded(() => api.call('backups.list'), identity?.key);

  const steps = useMemo(() => {
    if (!isConnected || !identity || !settings || !request) return checklist({ site, record });
    const seen = { isUnsaved, radios, stations: stations ?? [], backups: backups ?? [] };
    return checklist({ site, record, tracker: { identity, settings, address: request.address, ...seen } });
  }, [site, record, isConnected, identity, settings, request, isUnsaved, radios, stations, backups]);

  return {
    steps,
    refresh(): Promise<void> {
      reloadBackups();
      return readRadios();
    },
  };
}
