import { create } from 'zustand';

export const SIDE_TABS = ['Discs', 'Checks', 'Coverage', 'Wiring', 'Walk', 'Arm', 'Site'] as const;
export type SideTab = (typeof SIDE_TABS)[number];

export const useSideTab = create<SideTab>(() => 'Discs');
