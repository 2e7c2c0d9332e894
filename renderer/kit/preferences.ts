import { useColorScheme } from '@mantine/hooks';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { Unit } from '#shared/survey/survey';
import { draftStorage } from '../client/draft-storage';

interface Preferences {
  /** The system's, until the user chooses. */
  theme?: 'light' | 'dark';
  /** Metres, until the user chooses. */
  lengthUnit?: Unit;
}

export const usePreferences = create<Preferences>()(
  persist(() => ({}), { name: 'preferences', version: 1, storage: draftStorage() }),
);

export function useTheme(): 'light' | 'dark' {
  const system = useColorScheme('light', { getInitialValueInEffect: false });
  return usePreferences((state) => state.theme) ?? system;
}
