/** What can be plotted together. `minSpan` is the least that is worth a whole plot. */
export const PLOTS = {
  'Position, m': { lines: ['X', 'Y', 'Z'], scale: { minSpan: 0.002 } },
  'X, m': { lines: ['X'], scale: { minSpan: 0.0002 } },
  'Y, m': { lines: ['Y'], scale: { minSpan: 0.0002 } },
  'Z, m': { lines: ['Z'], scale: { minSpan: 0.0002 } },
  'Angles, °': { lines: ['Yaw', 'Pitch', 'Roll'], scale: { minSpan: 0.1 } },
  'Yaw, °': { lines: ['Yaw'], scale: { minSpan: 0.1 } },
  'Pitch, °': { lines: ['Pitch'], scale: { minSpan: 0.1 } },
  'Roll, °': { lines: ['Roll'], scale: { minSpan: 0.1 } },
  'Quality, %': { lines: ['TQ', 'CI', 'MQ'], scale: 'percent' },
  'Time between records, ms': { lines: ['Interval'], scale: { minSpan: 2 } },
  'Buttons and joystick': { lines: ['Buttons', 'Left-right', 'Rear-front'], scale: { minSpan: 10 } },
  'Auxiliary inputs 1 and 2': { lines: ['Aux 1', 'Aux 2'], scale: { minSpan: 10 } },
  'Auxiliary inputs 3 and 4': { lines: ['Aux 3', 'Aux 4'], scale: { minSpan: 10 } },
} as const;

export type PlotName = keyof typeof PLOTS;
export type LineName = (typeof PLOTS)[PlotName]['lines'][number];
