import type { StationSettings } from './settings';

/** Guide p77 and p115-116. Prediction for a display depends on its latency, so that preset leaves it alone. */
export const STATION_PRESETS: Record<string, Partial<StationSettings>> = {
  'Head-mounted display': { enhancement: 2, sensitivity: 3 },
  'Augmented reality': { enhancement: 1, sensitivity: 4 },
  'Accuracy testing': { enhancement: 0, predictionMs: 0 },
};
