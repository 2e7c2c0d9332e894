import * as z from 'zod';
import type { Learned } from '../wireless/learn';
import type { SittingStep } from '../wireless/learning/steps';
import { LESSON_NAMES } from '../wireless/lessons';
import { profileSchema, type Ability, type Profile } from '../wireless/profile';
import { radioChange, type Device, type RadioState } from '../wireless/radio-state';
import { takes, takesNothing } from './call';
import type { Review } from './scripts';

export interface RadioReading {
  /** The one in use, if there is one for this firmware. */
  profile?: Profile;
  /** Says where a stored profile went that could not be read. */
  lostProfile?: string;
  /** It is the simulator's, and so cannot be exported or replaced. */
  isBuiltIn: boolean;
  state: RadioState;
}

/** What the user did in ISDEMO, in order, as `learnFromRecording` takes it. */
const statedChanges = z.array(z.record(z.string().max(20), z.number())).max(40);

export interface SittingProgress {
  seen: SittingStep[];
  /** On the recording's clock, for the `fromMs` and `toMs` of a change. */
  nowMs: number;
}

export interface NotLearned {
  ability: Ability;
  reason: string;
}

export interface Candidate {
  /** The stored profile for this firmware, if any, with what was learned added. */
  profile: Profile;
  learned: Ability[];
  notLearned: NotLearned[];
}

/** One value that a replayed query read, beside what the user last stated for it. Both are ready to show. */
export interface TrialRow {
  label: string;
  stated?: string;
  read?: string;
  result: 'agrees' | 'differs' | 'not-stated' | 'not-read';
}

export interface Trial {
  /** The one to store: the candidate without the read-backs that are `rejected`. */
  profile: Profile;
  rows: TrialRow[];
  /** Read-backs whose replay failed, or contradicted the user. */
  rejected: NotLearned[];
}

export const wirelessCalls = {
  'wireless.read': takesNothing.returns<RadioReading>(),
  /** Carried out by `scripts.send`, like any other review. */
  'wireless.review': takes(radioChange).returns<Review>(),
  'wireless.search': takesNothing.returns(),
  /** `lines` are the replies as they came, for a profile that cannot read them. */
  'wireless.enumerate': takesNothing.returns<{ devices: Device[]; lines: string[] }>(),
  'wireless.systemLog': takesNothing.returns<string>(),
  /** Marks the place in the command log from which `profiles.learn` reads. */
  'profiles.markLog': takesNothing.returns(),
  /** Works out templates for the user to approve. It stores nothing. */
  'profiles.learn': takes(
    z.object({ lesson: z.enum(LESSON_NAMES), changes: z.array(z.record(z.string(), z.int())).max(10) }),
  ).returns<Learned>(),
  /** The steps of a sitting that the running or last relay has seen. It sends nothing. */
  'profiles.progress': takes(z.object({ changes: statedChanges })).returns<SittingProgress>(),
  /** Learns from the recording with the handle `from`, or else from the last relay's. It sends and stores nothing. */
  'profiles.learnSitting': takes(
    z.object({ from: z.string().max(300).optional(), changes: statedChanges }),
  ).returns<Candidate>(),
  /** Sends a candidate's read queries, and nothing else of it. The relay must be off. It stores nothing. */
  'profiles.try': takes(z.object({ profile: profileSchema, changes: statedChanges })).returns<Trial>(),
  /** Stores an approved profile for its firmware, in place of any other. */
  'profiles.store': takes(profileSchema).returns(),
  'profiles.remove': takes(z.object({ firmware: profileSchema.shape.firmware })).returns(),
};
