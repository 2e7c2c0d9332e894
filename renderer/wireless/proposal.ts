import { create } from 'zustand';
import type { RadioPlan } from '#shared/wireless/plan';
import type { Proposal } from '#shared/wireless/proposal';
import { useSite } from '../site/site-store';

interface Pending {
  proposal?: Proposal;
  /** The proposed plan, once the user has changed it. */
  edited?: RadioPlan;
}

/** Channels from the RF scope. The Wireless screen shows them, but the site has none until they are kept or sent. */
export const useProposal = create<Pending>(() => ({}));

export const propose = (proposal: Proposal): void => useProposal.setState({ proposal }, true);

export const dropProposal = (): void => useProposal.setState({}, true);

// A proposal is a change to one plan, and ends with it.
useSite.subscribe(({ record }, before) => {
  if (record.radioPlan !== before.record.radioPlan) dropProposal();
});
