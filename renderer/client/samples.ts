import { useInterval } from '@mantine/hooks';
import { useEffect, useEffectEvent, useState } from 'react';
import { create } from 'zustand';
import { hasCode, LINK_ERROR_CODES } from '#shared/common/errors';
import type { DataRecord } from '#shared/protocol/data-record';
import { raiseProblem } from './problems';
import { api } from './api';
import { usePlayback } from './capture-state';
import { mustLeaveStream, useStreamChoice } from './neighbours';
import { useHealth, useTracker } from './tracker-store';

// Samples stay out of React and the stores. Views read them from here at their own pace.

export interface Sample {
  /** When it arrived, in seconds since 1970. */
  timeS: number;
  record: DataRecord;
}

export const HISTORY_S = 10;
const STALE_AFTER_S = 1;
const FRAME_MS = 40;

const histories = new Map<number, Sample[]>();
let viewerCount = 0;
/** Counts starts and stops, so that a start which waited for the user can tell that it is no longer wanted. */
let turn = 0;
let awaitsLink = false;

api.on('samples', ({ arrivedMs, records }) => {
  const timeS = arrivedMs / 1000;
  for (const record of records) {
    const history = histories.get(record.station) ?? [];
    history.push({ timeS, record });
    const isOverlong = timeS - (history[0]?.timeS ?? timeS) > HISTORY_S + 2;
    histories.set(record.station, isOverlong ? history.filter((sample) => timeS - sample.timeS <= HISTORY_S) : history);
  }
});
api.on('status', ({ link }) => {
  if (link === 'disconnected') histories.clear();
  if (viewerCount === 0) return;
  // What the user allowed on one connection does not hold for the next.
  if (link === 'disconnected' || link === 'connecting') {
    stopLiveData();
    awaitsLink = true;
  } else if (link === 'connected' && awaitsLink) startLiveData();
});
useStreamChoice.subscribe((choice, before) => {
  if (viewerCount > 0 && before === 'leave' && choice === 'take-over') startLiveData();
});

function startLiveData(): void {
  const ownTurn = ++turn;
  awaitsLink = false;
  const start = async (): Promise<void> => {
    const { status } = await api.call('link.snapshot');
    if (ownTurn !== turn) return;
    awaitsLink = status.link !== 'connected';
    if (awaitsLink) return;
    const detail = (await mustLeaveStream()) ? 'as-found' : 'full';
    if (ownTurn === turn) await api.call('live.start', { detail });
  };
  start().catch((error: unknown) => {
    if (hasCode(error, ...LINK_ERROR_CODES)) awaitsLink = true;
    else raiseProblem(error);
  });
}

function stopLiveData(): void {
  turn++;
  api.call('live.stop').catch(raiseProblem);
}

export function historyOf(station: number): readonly Sample[] {
  return histories.get(station) ?? [];
}

export function latestSamples(): Sample[] {
  return [...histories.values()].flatMap((history) => history.at(-1) ?? []);
}

export function ageS({ timeS }: Sample): number {
  return Date.now() / 1000 - timeS;
}

/** A paused replay shows its last sample on purpose. */
export function isStale(sample: Sample): boolean {
  return ageS(sample) > STALE_AFTER_S && usePlayback.getState()?.isPlaying !== false;
}

/** Keeps records flowing until the returned function is called. */
export function holdLiveData(): () => void {
  if (viewerCount++ === 0) startLiveData();
  return () => {
    // The wait lets the next screen take over without the tracker being switched back and forth.
    setTimeout(() => {
      if (--viewerCount === 0) stopLiveData();
    }, 300);
  };
}

export function useLiveData(isWanted = true): void {
  useEffect(() => (isWanted ? holdLiveData() : undefined), [isWanted]);
}

/** Calls back with every record of one station, outside React. */
export function useRecords(station: number | undefined, onRecord: (timeS: number, record: DataRecord) => void): void {
  const handle = useEffectEvent(onRecord);
  useEffect(
    () =>
      api.on('samples', ({ arrivedMs, records }) => {
        for (const record of records) if (record.station === station) handle(arrivedMs / 1000, record);
      }),
    [station],
  );
}

/** Calls back at a steady pace, for drawing outside React. */
export function useFrames(draw: () => void, intervalMs = FRAME_MS): void {
  useInterval(() => requestAnimationFrame(draw), intervalMs, { autoInvoke: true });
}

/** Renders with `read()` a few times a second, whatever the sample rate. */
export function usePolled<Value>(read: () => Value, intervalMs = 200): Value {
  const [value, setValue] = useState(read);
  useInterval(() => setValue(read()), intervalMs, { autoInvoke: true });
  return value;
}

const useChosenStation = create<number>(() => 1);

/** The station that the user is looking at, shared by all screens. */
export function useStation(): { station: number; stations: number[]; choose: (station: number) => void } {
  const chosen = useChosenStation();
  const heard = useHealth((health) => health?.stations.map(({ station }) => station).join());
  const isDown = useTracker((state) => state.link !== 'connected');
  const stations = heard ? heard.split(',').map(Number) : isDown ? [...histories.keys()] : [];
  return {
    station: stations.includes(chosen) ? chosen : (stations[0] ?? chosen),
    stations,
    choose: (station) => useChosenStation.setState(station),
  };
}
