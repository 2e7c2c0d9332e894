import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { DEFAULT_UDP_PORT } from '#shared/api/address';
import { DEFAULT_DEVICE_NAME, DEFAULT_VRPN_PORT, type ShareFrame, type ShareRequest } from '#shared/api/share';
import { draftStorage } from '../client/draft-storage';

export const EVERY_ADDRESS = '0.0.0.0';
export const FRAME_LABELS: Record<ShareFrame, string> = { tracker: "Tracker's frame (Z down)", 'y-up': 'Y up' };
const MAX_PORT = 65535;

interface ShareChoices {
  isVrpnOn: boolean;
  /** As typed. */
  vrpnPort: string;
  name: string;
  frame: ShareFrame;
  isUdpOn: boolean;
  udpPort: string;
  isOpenToNetwork: boolean;
}

const FIRST_CHOICES: ShareChoices = {
  isVrpnOn: true,
  vrpnPort: String(DEFAULT_VRPN_PORT),
  name: DEFAULT_DEVICE_NAME,
  frame: 'tracker',
  isUdpOn: false,
  udpPort: String(DEFAULT_UDP_PORT),
  isOpenToNetwork: false,
};

/** Remembered, except for opening to the network: a laptop is on another one tomorrow. */
export const useShareChoices = create<ShareChoices>()(
  persist(() => FIRST_CHOICES, {
    name: 'share',
    version: 1,
    storage: draftStorage(),
    partialize: (choices) => ({ ...choices, isOpenToNetwork: false }),
  }),
);

export function choose(changes: Partial<ShareChoices>): void {
  useShareChoices.setState(changes);
}

export function isPort(text: string): boolean {
  return /^\d+$/.test(text.trim()) && Number(text) <= MAX_PORT;
}

/** Why these choices cannot be shared, if so. */
export function obstacleIn({ isVrpnOn, vrpnPort, isUdpOn, udpPort }: ShareChoices): string | undefined {
  if (!isVrpnOn && !isUdpOn) return 'Tick VRPN, UDP or both.';
  if (isVrpnOn && !isPort(vrpnPort)) return `The VRPN port must be a whole number, up to ${MAX_PORT}.`;
  if (isUdpOn && !isPort(udpPort)) return `The UDP port must be a whole number, up to ${MAX_PORT}.`;
  return undefined;
}

export function requestFor(choices: ShareChoices): ShareRequest {
  const { isVrpnOn, vrpnPort, name, frame, isUdpOn, udpPort, isOpenToNetwork } = choices;
  return {
    ...(isVrpnOn && { vrpnPort: Number(vrpnPort), name: name.trim(), frame }),
    ...(isUdpOn && { udpPort: Number(udpPort) }),
    ...(isOpenToNetwork && { host: EVERY_ADDRESS }),
  };
}
