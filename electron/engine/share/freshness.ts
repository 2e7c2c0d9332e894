import { orientationOf, type DataRecord } from '#shared/protocol/data-record';
import type { TrackingStatus } from '#shared/protocol/replies';

const CENTRED = [127, 127] as const;

export interface FreshRecord {
  /** `poseless`: the output list lacks the position or the orientation. */
  state: 'tracking' | 'lost' | 'poseless';
  record: DataRecord;
}

/**
 * Takes out of a record what is not news. A lost station repeats its last pose, but its buttons still work.
 * One that the tracker no longer hears repeats those too, so they are let go.
 */
export function freshPartOf(record: DataRecord, lastPoll: TrackingStatus | undefined): FreshRecord {
  const { station, timeS, quality, buttons, joystick } = record;
  const polledState = lastPoll?.stations[station - 1]?.state ?? 'T';
  const isLost = quality === undefined ? polledState !== 'T' : quality === 0;
  if (!isLost && record.position && orientationOf(record)) return { state: 'tracking', record };

  const isUnheard = isLost && (polledState === 'X' || record.integrityPercent === 0);
  const controls = isUnheard
    ? { buttons: buttons === undefined ? undefined : 0, joystick: joystick && CENTRED }
    : { buttons, joystick };
  return { state: isLost ? 'lost' : 'poseless', record: { station, timeS, quality, ...controls } };
}
