import { enabledStations } from '#shared/config/settings';
import { readStation, type RecordQuality } from '#shared/diagnostics/findings';
import type { TrackingStatus } from '#shared/protocol/replies';
import { wireTimeMs } from '#shared/protocol/serial-line';
import type { EngineContext } from '../engine-context';

/** A long job holds up the polls, and a status that old says nothing about now. */
const POLL_LIFETIME_MS = 2500;

/** Sums up what passes on the wire as `health` events, the same way for a tracker, a broadcast and a replay. */
export function monitorHealth({ traffic, connection, publish, timing, onDispose }: EngineContext): void {
  let poll: { status: TrackingStatus; atMs: number } | undefined;
  let records: RecordQuality[] = [];
  let receivedBytes = 0;
  let sinceMs = performance.now();
  const totals = { skippedBytes: 0, missingPackets: 0 };
  const heard = new Set<number>();
  let wasConnected = false;

  traffic.on('reply', (reply) => {
    if (reply.kind === 'tracking') poll = { status: reply.value, atMs: performance.now() };
  });
  // If whole records lived this long, V8 would allocate all later ones in its old generation, at a fifth of the speed.
  traffic.on('record', ({ record: { station, quality, integrityPercent, measurementPercent } }) =>
    records.push({ station, quality, integrityPercent, measurementPercent }),
  );
  traffic.on('received', (bytes) => (receivedBytes += bytes.length));
  traffic.on('packetsMissing', (count) => (totals.missingPackets += count));
  traffic.on('skipped', (bytes) => {
    // While the layout is being learned or changed, records are skipped that are no fault of the line.
    if (connection.isSteady) totals.skippedBytes += bytes.length;
  });

  function report(): void {
    const { link, request } = connection.status;
    const elapsedMs = performance.now() - sinceMs;
    const polls = poll && performance.now() - poll.atMs < POLL_LIFETIME_MS ? [poll.status] : [];
    for (const { station } of records) heard.add(station);
    const stations = connection.settings ? enabledStations(connection.settings) : [...heard].sort((a, b) => a - b);
    const recordRateHz = (1000 * records.length) / elapsedMs;
    if (link === 'connected') {
      publish('health', {
        stations: stations.map((station) => readStation(station, polls, records)),
        updateRateHz: polls[0]?.updateRateHz ?? recordRateHz / (stations.length || 1),
        genlock: polls[0]?.genlock,
        recordRateHz,
        bytesPerS: (1000 * receivedBytes) / elapsedMs,
        lineLoad: request?.baud && Math.min(1, wireTimeMs(receivedBytes, request.baud) / elapsedMs),
        ...totals,
      });
    } else if (wasConnected) publish('health', null);
    if (link === 'disconnected' || link === 'connecting') {
      Object.assign(totals, { skippedBytes: 0, missingPackets: 0 });
      heard.clear();
    }
    [records, receivedBytes, sinceMs, wasConnected] = [[], 0, performance.now(), link === 'connected'];
  }

  const timer = setInterval(report, timing.heartbeatMs);
  onDispose(() => clearInterval(timer));
}
