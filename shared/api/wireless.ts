import * as z from 'zod';
import type { Learned } from '../wireless/learn';
import { LESSON_NAMES } from '../wireless/lessons';
import { profileSchema, type Profile } from '../wireless/profile';
import { radioChange, type Device, type RadioState } from '../wireless/radio-state';
import { takes, takesNothing } from './call';
import type { Review } from './scripts';

export interface RadioReading {
  /** The one in use, if there is one for this firmware. */
  profile?: Profile;
  /** It is the simulator's, and so cannot be exported or replaced. */
  isBuiltIn: boolean;
  state: RadioState;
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
  /** Stores an approved profile for its firmware, in place of any other. */
  'profiles.store': takes(profileSchema).returns(),
  'profiles.remove': takes(z.object({ firmware: profileSchema.shape.firmware })).returns(),
};
