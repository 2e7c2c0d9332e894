import { useEffect, useState } from 'react';
import { Trace } from '#shared/capture/trace';
import type { DataRecord } from '#shared/protocol/data-record';
import { api } from '../client/api';
import { historyOf, latestSamples } from '../client/samples';

export type Traces = ReadonlyMap<number, Trace>;

/** Keeps a trace of every station. The map stays the same object, so that no sample makes React render. */
export function useTraces(): Traces {
  const [traces] = useState(() => new Map<number, Trace>());
  useEffect(() => {
    const add = (arrivedS: number, records: readonly DataRecord[]): void => {
      for (const station of new Set(records.map((record) => record.station))) {
        const trace = traces.get(station) ?? new Trace();
        const own = records.filter((record) => record.station === station);
        traces.set(station, trace);
        trace.add(arrivedS, own);
      }
    };
    traces.clear();
    const earlier = latestSamples().flatMap(({ record }) => historyOf(record.station));
    for (const { timeS, record } of earlier) add(timeS, [record]);
    return api.on('samples', ({ arrivedMs, records }) => add(arrivedMs / 1000, records));
  }, [traces]);
  return traces;
}
