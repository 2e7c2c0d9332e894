import { create } from 'zustand';

export const SYSTEM_TABS = ['Settings', 'Firmware upgrade'] as const;

interface SystemView {
  /** Undefined until the user picks one. */
  tab?: (typeof SYSTEM_TABS)[number];
  showsHelp: boolean;
}

export const useSystemView = create<SystemView>(() => ({ showsHelp: false }));
