/** A measurement that nobody ends, ends by itself after this long. */
export const MAX_WALK_S = 4 * 60 * 60;
export const MAX_HOLD_STILL_S = 60 * 60;
