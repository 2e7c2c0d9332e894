import type { Clock } from '../common/clock';
import type { CommandName } from '../protocol/command-table';
import type { Profile } from '../wireless/profile';
import type { Site } from './sites';

/** Ways in which real firmware is known, or feared, to differ from the guide. */
export interface Quirks {
  /** A Fastrak knows no M command. */
  product: 'is-900' | 'is-600' | 'fastrak';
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
  /** Commands whose query gets no answer, although they work as settings. */
  unanswered: readonly CommandName[];
  /** The next of each of these commands is lost, and leaves the list. */
  lostOnce: readonly CommandName[];
  /** What a lock forbids gets no error record. */
  locksSilently: boolean;
  /** An error record echoes ^K as byte 0x0B. */
  echoesControlBytes: boolean;

  /** Input beyond this is dropped while the firmware works. */
  inputBufferBytes: number;
  /** A CR alone ends no command. */
  needsLineFeed: boolean;
  /** A run of S gets one answer. */
  mergesStatusRuns: boolean;
  /** It lacks the commands that came with 4.20, and takes each for the one that its first two letters spell. */
  matchesTwoLetters: boolean;
  /** Behind a stream that is faster than this, replies wait until the stream stops. */
  maxOutputBytesPerS: number;
  /** It heeds nothing but MSystemTest1, which ends this. */
  isStuck: boolean;
  /** A second TCP client is closed at once (guide p111). */
  oneTcpClient: boolean;

  /** MCF lists no more than this many discs. */
  listLimit: number;
  singleDiscQuery: 'answered' | 'ignored' | 'rejected';
  /** The record of the disc with this number cannot be parsed. */
  garbledDiscNumber: number | undefined;
  /** MCF lists the edits that wait for MCe, instead of the discs in use. */
  listsOpenSession: boolean;
  /** Discs with a higher number are dropped without a word. */
  maxDiscNumber: number;
  /** MCe numbers the discs from 1, without gaps. */
  compactsDiscNumbers: boolean;
  /** MCF takes a coordinate that is too wide for the column of its reply. */
  takesAnyCoordinate: boolean;

  /** The compass mode stays at 2 (guide p163). */
  fixedCompass: boolean;
  maxPredictionMs: number;
  genlockPhaseStepPercent: number;
  /** MG gives the rate of the signal, 59.94 for 60, instead of the rate that was set. */
  measuresGenlockRate: boolean;
  /** The address that it takes after MEthMode2. */
  leasedAddress: string | undefined;
  /** Setting enhancement 1 also sets sensitivity 4. */
  couplesSensitivity: boolean;
}

export const NO_QUIRKS: Quirks = {
  product: 'is-900',
  firmware: '4.2900',
  shortStatus: false,
  overrunDiscNumber: false,
  floatWidth: 7,
  ignored: [],
  rejected: [],
  deafWhileBusy: false,
  unanswered: [],
  lostOnce: [],
  locksSilently: false,
  echoesControlBytes: false,
  inputBufferBytes: 262_144,
  needsLineFeed: false,
  mergesStatusRuns: false,
  matchesTwoLetters: false,
  maxOutputBytesPerS: Infinity,
  isStuck: false,
  oneTcpClient: false,
  listLimit: Infinity,
  singleDiscQuery: 'answered',
  garbledDiscNumber: undefined,
  listsOpenSession: false,
  maxDiscNumber: Infinity,
  compactsDiscNumbers: false,
  takesAnyCoordinate: false,
  fixedCompass: false,
  maxPredictionMs: Infinity,
  genlockPhaseStepPercent: 1,
  measuresGenlockRate: false,
  leasedAddress: undefined,
  couplesSensitivity: false,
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
  /** The firmware works this long on each command, while input waits in its buffer. */
  commandMs: number;
  /** Above 0, the MCF list comes one record at a time, and later replies overtake it. */
  listRecordMs: number;
  /** Above 0, MCe takes effect this much later, and the tracker answers meanwhile. */
  lateApplyMs: number;
}

export const USUAL_PACE: Pace = {
  updateRateHz: 180,
  restartMs: 1000,
  applyMs: 30,
  selfTestMs: 400,
  radioMs: 800,
  commandMs: 0,
  listRecordMs: 0,
  lateApplyMs: 0,
};

/** How a unit differs from the plain simulator. */
export interface UnitOptions {
  quirks?: Partial<Quirks>;
  pace?: Partial<Pace>;
  /** Commands that its last user sent and saved. */
  setup?: readonly string[];
  /** The disc with this number was stored without the decimal point of its height. */
  slippedDiscNumber?: number;
}

export interface SimulatorOptions extends UnitOptions {
  clock: Clock;
  site: Site;
  seed?: number;
  /** Other radio commands than its own. It then does not say that it is a simulator, and stands in for a real unit. */
  vocabulary?: Profile;
}
