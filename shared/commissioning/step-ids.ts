/** In the order of guide p34-60. */
export const STEP_IDS = [
  'connect',
  'firmware',
  'backup',
  'constellation',
  'wiring',
  'radios',
  'stations',
  'self-test',
  'hold-still',
  'walk',
  'save',
  'restart',
  'lock',
] as const;

export type StepId = (typeof STEP_IDS)[number];
