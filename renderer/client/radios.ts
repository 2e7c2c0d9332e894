import { useEffect } from 'react';
import { create } from 'zustand';
import type { RadioReading } from '#shared/api/wireless';
import { HOW_TO_GET_A_PROFILE, obstacleTo, type Ability } from '#shared/wireless/profile';
import { raiseProblem } from './problems';
import { api } from './api';
import { useIsConnected } from './tracker-store';

const NO_READING: RadioReading = { isBuiltIn: false, state: {} };

const useReading = create<RadioReading>(() => NO_READING);

api.on('status', ({ link }) => {
  if (link === 'disconnected' || link === 'connecting') useReading.setState(NO_READING, true);
});

export async function readRadios(): Promise<void> {
  useReading.setState(await api.call('wireless.read'), true);
}

/** The receivers as last read. Asking sends nothing to the tracker. */
export function knownPorts(): RadioReading['state']['ports'] {
  return useReading.getState().state.ports;
}

export function useKnownPorts(): RadioReading['state']['ports'] {
  return useReading(({ state }) => state.ports);
}

/** The tracker's command profile and what it can read, fetched when the component is shown. */
export function useRadios(): RadioReading & { isRead: boolean; obstacleTo: (ability: Ability) => string | undefined } {
  const isConnected = useIsConnected();
  const reading = useReading();
  useEffect(() => {
    if (isConnected) readRadios().catch(raiseProblem);
  }, [isConnected]);
  return {
    ...reading,
    isRead: reading !== NO_READING,
    obstacleTo: (ability) => obstacleTo(ability, reading.profile)?.concat(' ', HOW_TO_GET_A_PROFILE),
  };
}
