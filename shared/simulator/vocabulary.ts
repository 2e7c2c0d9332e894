import type { Sendable } from '../protocol/commands';
import { SIMULATOR_FIRMWARE, type Profile } from '../wireless/profile';

/** Follows the model in the status record. It is how Sextant knows to use the profile below, and only that. */
export const SIMULATOR_TAG = 'SEXTANT-SIMULATOR';

export function isInvented(sent: Sendable): boolean {
  return sent.name === 'unlisted' && sent.text.startsWith('MXsim');
}

/** Invented for the simulator. It is never stored or exported, and its commands are sent to nothing else. */
export const SIMULATOR_PROFILE: Profile = {
  name: "The simulator's own",
  firmware: SIMULATOR_FIRMWARE,
  commands: {
    setPort: ['MXsimPort{port},{channel},{linkId}'],
    setSharedPort: ['MXsimPort{port},{channel},{linkId},{linkId2}'],
    clearPort: ['MXsimClear{port}'],
    normalMode: ['MXsimMode0'],
    anonymousMode: ['MXsimMode1'],
    apply: ['MXsimApply'],
    search: ['MXsimSearch'],
    enumerate: ['MXsimDevices'],
    setVolume: ['MXsimVolume{volume}'],
    readPorts: ['MXsimPorts'],
    readMode: ['MXsimMode'],
    readVolume: ['MXsimVolume'],
    readSystemLog: ['MXsimLog'],
  },
  replies: {
    port: '31XP{port},{band},{channel},{linkId},{linkId2},{reportedChannel},{reportedLinkId},{reportedLinkId2},{status}',
    mode: '31XM{anonymous}',
    device: '31XD{linkId},{band},{channel}',
    volume: '31XV{volume}',
    logLine: '31XL{text}',
  },
  statuses: { 0: 'not configured', 1: 'ok', 2: 'station not found' },
};
