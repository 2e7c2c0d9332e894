import { COMMANDS, type CommandName } from './command-table';

/** Versions are decimals: 4.2301 comes before 4.26. One that cannot be read counts as recent. */
export function isAtLeast(firmware: string, minimum: string): boolean {
  return !(parseFloat(firmware) < parseFloat(minimum));
}

export function isKnownTo(firmware: string, name: CommandName): boolean {
  const { since } = COMMANDS[name];
  return since === undefined || isAtLeast(firmware, since);
}

/** By the identity in its status record, such as IS900VWT. An IS-600 speaks much of the same protocol. */
export function isIs900(model: string): boolean {
  return /IS[- ]?900/i.test(model);
}

/** Guide p34, p90 and p142. */
export const FIRMWARE_MINIMUMS = [
  { version: '4.20', feature: 'Ethernet, MiniTrax wireless' },
  { version: '4.2301', feature: 'MicroTrax wireless' },
  { version: '4.26', feature: 'Measurement quality (MQ)' },
  { version: '4.29', feature: '900 MHz wireless' },
] as const;
