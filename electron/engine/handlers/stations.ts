import type { Handlers } from '#shared/api/call';
import type { stationCalls } from '#shared/api/stations';
import type { EngineContext } from '../engine-context';
import { offerBoresight } from '../stations/boresight';
import { readHardware, setAuxOutput } from '../stations/hardware';

export function stationHandlers(context: EngineContext): Handlers<typeof stationCalls> {
  const { connection } = context;
  return {
    'stations.hardware': () => connection.beside(readHardware),
    'stations.reviewBoresight': (boresight) =>
      connection.use((tracker, operation) => offerBoresight(context, tracker, boresight, operation)),
    'stations.setAuxOutput': ({ station, bytes }) =>
      connection.beside((tracker, operation) => setAuxOutput(tracker, station, bytes, operation)),
  };
}
