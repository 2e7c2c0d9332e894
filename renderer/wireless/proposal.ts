import { create } from 'zustand';
import type { Band } from '#shared/wireless/bands';

export interface Proposal {
  band: Band;
  /** One for each receiver, best first. */
  channels: readonly number[];
}

/** Channels on their way from the RF scope to the Wireless screen, which takes them into its plan. */
export const useProposal = create<Proposal | null>(() => null);
