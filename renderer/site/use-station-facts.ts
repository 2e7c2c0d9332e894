import { useCallback } from 'react';
import {
  stationFacts,
  withStationNote,
  type StationFacts,
  type StationNote,
} from '#shared/commissioning/station-notes';
import { knownPorts, useKnownPorts } from '../client/radios';
import { updateRecord, useSite } from './site-store';

/** Each station's label, kind and wiring. The function is a new one only when an answer may have changed. */
export function useStationFacts(): (station: number) => StationFacts {
  const stations = useSite(({ record }) => record.stations);
  const isAllWired = useSite(({ record }) => record.isAllWired);
  const ports = useKnownPorts();
  return useCallback(
    (station) => stationFacts({ stations, isAllWired }, station, ports),
    [stations, isAllWired, ports],
  );
}

/** The same outside a component, as when drawing on a canvas. */
export function factsOfStation(station: number): StationFacts {
  return stationFacts(useSite.getState().record, station, knownPorts());
}

export function noteStation(change: StationNote): void {
  updateRecord({ stations: withStationNote(useSite.getState().record.stations, change) });
}
