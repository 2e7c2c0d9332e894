import * as z from 'zod';
import type { Problem } from '../common/errors';
import type { Vec3 } from '../common/vector';
import { takes, takesNothing } from './call';

export const constellationCalls = {
  /** No source says whether the tracker wants a disc's hardware ID or its number, so the user can try both. */
  'discs.light': takes(z.object({ id: z.int(), by: z.enum(['id', 'number']) })).returns(),
  /** Connects a MicroScribe arm, and returns its name. */
  'arm.connect': takes(z.object({ path: z.string().min(1).max(260), hasBallTip: z.boolean() })).returns<string>(),
  'arm.disconnect': takesNothing.returns(),
};

export interface ConstellationEvents {
  /** Metres from the arm's base. `isPressed` is true once for each press of a pedal. */
  armTip: { position: Vec3; isPressed: boolean };
  armLost: Problem;
}
