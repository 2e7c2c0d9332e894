import * as z from 'zod';
import type { Problem } from '../common/errors';
import type { Sweep } from '../spectrum/sweep';
import { takes, takesNothing } from './call';

const source = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('simulated') }),
  z.object({ kind: z.enum(['rf-explorer', 'tiny-sa']), path: z.string().min(1).max(260) }),
]);

export type SpectrumSource = z.infer<typeof source>;

export const spectrumCalls = {
  /** Replaces any running source, and returns the name of the new one. No tracker is involved. */
  'spectrum.start': takes(z.object({ source, band: z.literal([2400, 900]) })).returns<string>(),
  'spectrum.stop': takesNothing.returns(),
};

export interface SpectrumEvents {
  sweep: Sweep;
  spectrumLost: Problem;
}
