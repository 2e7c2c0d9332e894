import { useEffect } from 'react';
import { withChannels } from '#shared/wireless/plan';
import type { useRadios } from '../client/radios';
import { useIsConnected } from '../client/tracker-store';
import { useProposal } from './proposal';
import { setPlan, useRadioPlan } from './use-radio-plan';

/** Port 5 normally has the strips. */
const STATION_PORTS = [1, 2, 3, 4, 6, 7, 8];

/** Takes in what the RF scope proposes. It belongs just above the table of ports, with or without a profile. */
export function PlanOrigin({ radios }: { radios: ReturnType<typeof useRadios> }): null {
  const { state, isRead } = radios;
  const isConnected = useIsConnected();
  const proposal = useProposal();
  const { plan } = useRadioPlan(radios);

  // The channels go to the receivers that the tracker has, so they wait until those are known.
  useEffect(() => {
    if (!proposal || (isConnected && !isRead)) return;
    setPlan(withChannels(plan, proposal.band, proposal.channels, state.ports ? [] : STATION_PORTS));
    useProposal.setState(null, true);
  }, [proposal, plan, state.ports, isConnected, isRead]);
  return null;
}
