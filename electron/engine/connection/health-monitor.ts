import { enabledStations } from '#shared/config/settings';
import { readStation, type RecordQuality } from '#shared/diagnostics/findings';
import type { TrackingStatus } from '#shared/protocol/replies';
import { wireTimeMs } from '#shared/protocol/serial-line';
import type { EngineContext } from '../engine-context';

/** A long job holds up the polls, and a status that old says nothing about now. */
const POLL_LIFETIME_MS = 2500;

/** What has arrived since the last report. */
interface Interval {
  startMs: number;
  records: RecordQuality[];
  receivedBytes: number;
}

function startInterval(): Interval {
  return { startMs: performance.now(), records: [], receivedBytes: 0 };
}

/** Sums up what passes on the wire as `health` events, the same way for a tracker, a broadcast and a replay. */
export function monitorHealth({ traffic, connection, publish, timing, onDispose }: EngineContext): void {
  let lastPoll: { status: TrackingStatus; atMs: number } | undefined;
  let interval = startInterval();
  const totals = { skippedBytes: 0, missingPackets: 0 };
  const heardStations = new Set<number>();
  let wasConnected = false;

  traffic.on('reply', (reply) => {
    if (reply.kind === 'tracking') lastPoll = { status: reply.value, atMs: performance.now() };
  });
  traffic.on('record', ({ record }) => {
    // Only a copy is kept. If whole records lived until the next report, V8 would allocate all later ones in its old
    // generation, at a fifth of the speed.
    const { station, quality, integrityPercent, measurementPercent } = record;
    interval.records.push({ station, quality, integrityPercent, measurementPercent });
  });
  traffic.on('received', (bytes) => {
    interval.receivedBytes += bytes.length;
  });
  traffic.on('packetsMissing', (count) => {
    totals.missingPackets += count;
  });
  traffic.on('skipped', (bytes) => {
    // While the layout is being learned or changed, records are skipped that are no fault of the line.
    if (connection.isSteady) totals.skippedBytes += bytes.length;
  });

  function freshPoll(): TrackingStatus | undefined {
    if (!lastPoll) return undefined;
    const ageMs = performance.now() - lastPoll.atMs;
    return ageMs < POLL_LIFETIME_MS ? lastPoll.status : undefined;
  }

  /** Without settings to say which stations are on, those that have sent a record stand in. */
  function stationsToReport(): number[] {
    if (connection.settings) return enabledStations(connection.settings);
    return [...heardStations].sort((a, b) => a - b);
  }

  function publishHealth({ startMs, records, receivedBytes }: Interval): void {
    const elapsedMs = performance.now() - startMs;
    const poll = freshPoll();
    const stations = stationsToReport();
    const recordRateHz = (1000 * records.length) / elapsedMs;
    const baud = connection.status.request?.baud;
    publish('health', {
      stations: stations.map((station) => readStation(station, poll ? [poll] : [], records)),
      updateRateHz: poll?.updateRateHz ?? recordRateHz / (stations.length || 1),
      genlock: poll?.genlock,
      recordRateHz,
      bytesPerS: (1000 * receivedBytes) / elapsedMs,
      lineLoad: baud && Math.min(1, wireTimeMs(receivedBytes, baud) / elapsedMs),
      ...totals,
    });
  }

  function forgetSource(): void {
    totals.skippedBytes = 0;
    totals.missingPackets = 0;
    heardStations.clear();
  }

  function report(): void {
    const { link } = connection.status;
    const isConnected = link === 'connected';
    for (const { station } of interval.records) heardStations.add(station);

    if (isConnected) publishHealth(interval);
    else if (wasConnected) publish('health', null);

    if (link === 'disconnected' || link === 'connecting') forgetSource();
    interval = startInterval();
    wasConnected = isConnected;
  }

  const timer = setInterval(report, timing.heartbeatMs);
  onDispose(() => clearInterval(timer));
}
