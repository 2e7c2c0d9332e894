import { countOf } from '../../common/text';
import { enabledStations } from '../../config/settings';
import type { TrackerFacts } from '../facts';
import { fail, incomplete, pass, worstOf, type Verdict } from '../verdict';
import type { Step } from './step';

export const stations: Step = {
  title: 'Set up the stations',
  judge({ tracker }) {
    const enabled = enabledStations(tracker.settings);
    if (enabled.length === 0) return incomplete('No station is turned on.');
    const [trouble, ...more] = enabled.flatMap((station) => troubleWith(station, tracker) ?? []);
    return trouble ? worstOf(trouble, ...more) : pass(`${countOf(enabled.length, 'station')} tracking.`);
  },
};

function troubleWith(station: number, { stations: readings, settings }: TrackerFacts): Verdict | undefined {
  const state = readings.find((each) => each.station === station)?.state;
  if (state === undefined) return incomplete(`Waiting for word of station ${station}.`);
  if (state === 'X') return fail(`Station ${station} is on, but has no device (X).`);
  if (state === 'L' && settings.discs?.length === 0)
    return incomplete(`Station ${station} needs the constellation to track.`);
  if (state === 'L') return fail(`Station ${station} is lost (L).`);
  return undefined;
}
