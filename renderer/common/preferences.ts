import { useColorScheme } from '@mantine/hooks';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { DisplayUnit } from './display-units';
import { draftStorage } from '../engine/draft-storage';

interface Preferences {
  /** The system's, until the user chooses. */
  theme?: 'light' | 'dark';
  /** Of the position readout. Metres, until the user chooses. */
  lengthUnit?: DisplayUnit;
}

export const usePreferences = create<Preferences>()(
  persist(() => ({}), { name: 'preferences', version: 1, storage: draftStorage() }),
);

export function useTheme(): 'light' | 'dark' {
  const system = useColorScheme('light', { getInitialValueInEffect: false });
  return usePreferences((state) => state.theme) ?? system;
}
