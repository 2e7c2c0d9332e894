import { useCallback, useMemo } from 'react';
import {
  statementsIn,
  stationFacts,
  withStationNote,
  type StationFacts,
  type StationNote,
  type StationStatements,
} from '#shared/commissioning/station-notes';
import { knownPorts, useKnownPorts } from '../client/radios';
import { updateRecord, useSite } from './site-store';

/** What the open site says of its stations. */
export function useStationStatements(): StationStatements {
  const stations = useSite(({ record }) => record.stations);
  const isAllWired = useSite(({ record }) => record.isAllWired);
  return useMemo(() => ({ stations, isAllWired }), [stations, isAllWired]);
}

export function stationStatements(): StationStatements {
  return statementsIn(useSite.getState().record);
}

/** Each station's label, kind and wiring. The function is a new one only when an answer may have changed. */
export function useStationFacts(): (station: number) => StationFacts {
  const stated = useStationStatements();
  const ports = useKnownPorts();
  return useCallback((station) => stationFacts(stated, station, ports), [stated, ports]);
}

/** The same outside a component, as when drawing on a canvas. */
export function factsOfStation(station: number): StationFacts {
  return stationFacts(useSite.getState().record, station, knownPorts());
}

export function noteStation(change: StationNote): void {
  updateRecord({ stations: withStationNote(useSite.getState().record.stations, change) });
}
