import type { Clock } from '../common/clock';
import type { CommandName } from '../protocol/command-table';
import type { Profile } from '../wireless/profile';
import type { Site } from './sites';

/** Ways in which real firmware is known, or feared, to differ from the guide. */
export interface Quirks {
  firmware: string;
  /** The status record has 54 bytes instead of 55. */
  shortStatus: boolean;
  /** The disc number overruns its column in 31F records. */
  overrunDiscNumber: boolean;
  /** The columns of N and V replies. */
  floatWidth: 7 | 8;
  /** Commands that get no answer and have no effect. */
  ignored: readonly CommandName[];
  /** Commands that get an error record. */
  rejected: readonly CommandName[];
  /** Input that arrives during MCe or ^K is dropped instead of kept. */
  deafWhileBusy: boolean;
}

export const NO_QUIRKS: Quirks = {
  firmware: '4.2900',
  shortStatus: false,
  overrunDiscNumber: false,
  floatWidth: 7,
  ignored: [],
  rejected: [],
  deafWhileBusy: false,
};

export interface Pace {
  /** The free-running rate of each station. */
  updateRateHz: number;
  /** After ^Y or W. Drivers allow a real unit 15 to 20 s. */
  restartMs: number;
  /** After MCe or ^K. */
  applyMs: number;
  selfTestMs: number;
  /** For the radios to search or take new settings. A real unit needs about a minute. */
  radioMs: number;
}

export const USUAL_PACE: Pace = { updateRateHz: 180, restartMs: 1000, applyMs: 30, selfTestMs: 400, radioMs: 800 };

export interface SimulatorOptions {
  clock: Clock;
  site: Site;
  seed?: number;
  /** Other radio commands than its own. It then does not say that it is a simulator, and stands in for a real unit. */
  vocabulary?: Profile;
  quirks?: Partial<Quirks>;
  pace?: Partial<Pace>;
}
