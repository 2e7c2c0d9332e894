import { HoldStill } from '#shared/commissioning/hold-still/hold-still';
import { judgeHoldStill } from '#shared/commissioning/hold-still/judge';
import { wirelessAmong, type StationStatements } from '#shared/commissioning/station-notes';
import { incomplete } from '#shared/commissioning/verdict';
import { enabledStations, type Settings } from '#shared/config/settings';
import type { EngineContext } from '../engine-context';
import type { Inspector } from './inspector';
import { requireStationsOn } from './stations-on';
import type { Meter } from './stream-measurement';

/** For the last records to arrive. */
const GRACE_S = 1;

export interface HoldStillRequest {
  stations?: number[];
  seconds?: number;
  isUnhurried?: boolean;
  wirelessStations?: number[];
  stated?: StationStatements;
}

export async function holdStillMeter(
  { publish, connection }: EngineContext,
  inspector: Inspector,
  request: HoldStillRequest,
  settings: Settings | undefined,
): Promise<Meter> {
  const isTracker = connection.status.source === 'tracker';
  const stations = [...new Set(request.stations ?? (settings ? enabledStations(settings) : inspector.stationsHeard))];
  if (isTracker) requireStationsOn(stations, settings);
  const { ports } = isTracker ? await inspector.radios() : {};
  const wireless = request.wirelessStations ?? wirelessAmong(stations, request.stated, ports);
  const holdStill = new HoldStill(
    stations.map((station) => ({ station, wiring: wireless.includes(station) ? 'wireless' : 'wired' })),
    request.seconds,
    request.isUnhurried,
  );

  return {
    limitS: holdStill.longestS + GRACE_S,
    addRecord: (timeS, record) => holdStill.addRecord(timeS, record),
    noteCut: () => holdStill.noteGap(),
    isDone: () => holdStill.isDone,
    publishProgress() {
      const progress = holdStill.progress();
      const fractions = progress.map(({ state, fraction }) => (state === 'done' ? 1 : fraction));
      publish('holdStillProgress', { fraction: Math.min(1, ...fractions), progress });
    },
    conclude() {
      const result = holdStill.result();
      return {
        observation: { kind: 'hold-still', result },
        announce(abandoned) {
          const verdict = abandoned ? incomplete(abandoned) : judgeHoldStill(result);
          publish('holdStillEnded', { result, abandoned, verdict });
        },
      };
    },
  };
}
