import * as z from 'zod';

export const clockState = z.object({ offsetS: z.number().optional(), stampS: z.number(), timeS: z.number() });
export type ClockState = z.infer<typeof clockState>;

/** Farther than this from the host's time, the stamps are no longer believed. */
export const MAX_SKEW_S = 2;
/** Stations of one cycle may be stamped a little out of order. */
const MAX_STEP_BACK_S = 0.05;

/**
 * Gives each record a time that never goes back. Arrival times come in bursts, so the tracker's stamps set the spacing.
 * Those can be zeroed or drift, so the host's clock sets where they lie.
 */
export class SampleClock {
  constructor(public state: ClockState = { stampS: 0, timeS: 0 }) {}

  timeOf(stampS: number | undefined, hostS: number): number {
    const { state } = this;
    let timeS = hostS;
    if (stampS !== undefined) {
      const hasJumped =
        stampS < state.stampS - MAX_STEP_BACK_S || Math.abs(stampS + (state.offsetS ?? 0) - hostS) > MAX_SKEW_S;
      if (state.offsetS === undefined || hasJumped) state.offsetS = hostS - stampS;
      state.stampS = stampS;
      timeS = stampS + state.offsetS;
    }
    return (state.timeS = Math.max(state.timeS, timeS));
  }
}
