import { enabledStations } from '../config/settings';
import { qualityPercent } from '../protocol/data-record';
import { BANDS } from '../wireless/bands';
import { describePort } from '../wireless/plan';
import type { Machine } from './machine';
import { isWand } from './motion';

/** No real report is public, so the wording is the simulator's own. The contents follow guide p122-123. */
export function selfTestReport(level: number, tracker: Machine): string {
  const heading = `Simulated ${tracker.room.site.model}, firmware ${tracker.quirks.firmware}: self-test level ${level}`;
  return [heading, '', ...bodyOf(level, tracker), ''].join('\n');
}

function bodyOf(level: number, tracker: Machine): string[] {
  if (level === 1) return hardware(tracker);
  return level === 2 ? quality(tracker) : radios(tracker);
}

function hardware(tracker: Machine): string[] {
  const { room, memory } = tracker;
  const stations = enabledStations(memory.current);
  const answering = new Set(room.site.discs.map(({ id }) => id).filter((id) => !room.faults.deadDiscIds.includes(id)));
  const isDown = (station: number): boolean => tracker.read(station).state === 'X';
  const warnings = [
    ...stations.filter(isDown).map((station) => `Link down for station ${station}`),
    ...memory.discs
      .filter(({ id }) => !answering.has(id))
      .map(({ id }) => `SoniDisc ${id} is configured but was not found`),
    ...tracker.errors.entries.map(({ code, message }) => `Error ${code}: ${message}`),
  ];
  const deviceAt = (station: number): string => {
    if (isDown(station)) return 'no device';
    return isWand(station) ? 'wand' : 'head tracker';
  };
  return [
    ...stations.map((station) => `Station ${station}: ${deviceAt(station)}`),
    `SoniDiscs: ${answering.size} found, ${memory.discs.length} configured`,
    '',
    ...(warnings.length > 0 ? warnings : ['No warnings']),
  ];
}

function quality(tracker: Machine): string[] {
  const rows = enabledStations(tracker.memory.current).map((station) => {
    const { integrityPercent = 0, quality: trackingQuality = 0 } = tracker.read(station).record;
    return [station, `${integrityPercent}%`, `${qualityPercent(trackingQuality)}%`, '0%'];
  });
  return [['Station', 'Link', 'Tracking', 'URM noise'], ...rows].map((cells) =>
    cells
      .map((cell) => String(cell).padEnd(11))
      .join('')
      .trimEnd(),
  );
}

function radios({ radios: { current }, room }: Machine): string[] {
  const receivers = current.ports.map(
    (port) => `Receiver on port ${port.port}, ${BANDS[port.band].label}, active control: ${describePort(port)}`,
  );
  const devices = (room.site.radios ?? []).map(
    ({ linkId, band }) => `Station with link ID ${linkId}, ${BANDS[band].label}`,
  );
  return receivers.length > 0 ? [...receivers, '', ...devices] : ['No wireless receivers found'];
}
