import type { Content } from '../../common/markup';
import { stationFields, SYSTEM_FIELDS, type Field } from '../../config/fields';
import { enabledStations, type Settings } from '../../config/settings';
import { BANDS } from '../../wireless/bands';
import { describeSources } from '../../wireless/channel-source';
import { describePort, stationsOfPort, type RadioPlan } from '../../wireless/plan';
import { VOLUME_NAMES, type PortState, type RadioState } from '../../wireless/radio-state';
import type { EvidenceOf } from '../evidence';
import { stationFacts, type StationStatements } from '../station-notes';
import { inGroupsOf, note, section, sideBySide, subheading, table, together } from './parts';

/** What the tracker reports, or else what the user entered as set, or else what the site file plans. */
export function radioSection(
  held: RadioState,
  plan: RadioPlan | undefined,
  entered?: EvidenceOf<'entered-radios'>,
): Content {
  const { mode, ports } = held.ports ? held : (entered?.plan ?? plan ?? {});
  if (!ports) return section('Radios', note('The radios could not be read, and the site file has no plan.'));
  if (ports.length === 0) return section('Radios', note('There are no wireless receivers.'));
  const rows = ports.map((port: Partial<PortState> & RadioPlan['ports'][number]) => [
    port.port,
    stationsOfPort(port.port, ports).join(' and '),
    port.isBandAssumed ? 'Not read' : BANDS[port.band].label,
    describePort(port),
    port.status ?? (entered ? 'Entered by the user' : 'Planned'),
  ]);
  const unread = entered
    ? `Set elsewhere, entered by the user on ${entered.time.slice(0, 10)}, and not read from the tracker`
    : 'From the site file, and not confirmed by the tracker';
  const source = held.ports ? 'As read from the tracker' : unread;
  const volume = held.volume === undefined ? '' : ` Ultrasonic volume: ${VOLUME_NAMES[held.volume] ?? held.volume}.`;
  return section(
    'Radios',
    note(`${source}. Mode: ${mode ?? 'not reported'}.${volume}`),
    table(['Port', 'Stations', 'Band', 'Setting', 'Status'], rows),
    held.ports ? [] : describeSources(ports).map(note),
  );
}

export function settingsSection(settings: Settings, record: StationStatements): Content {
  const systemRows = knownOf(SYSTEM_FIELDS, settings);
  const systemHalves = inGroupsOf(Math.max(1, Math.ceil(systemRows.length / 2)), systemRows);
  return section(
    'Settings',
    note("The format and units are those of the tracker's data output. Its configuration is in metres."),
    together(sideBySide(...systemHalves.map((rows) => table([], rows, 'settings')))),
    inGroupsOf(2, stationGroups(settings, record)).map((pair) => together(sideBySide(...pair))),
  );
}

function knownOf(fields: readonly Field[], settings: Settings): string[][] {
  const known = fields.filter((field) => field.get(settings) !== undefined);
  return known.map((field) => [field.spec.label, field.spec.describe(field.get(settings))]);
}

/** Stations that are set alike share a table. */
function stationGroups(settings: Settings, record: StationStatements): Content[] {
  const groups = new Map<string, { stations: number[]; rows: string[][] }>();
  for (const station of enabledStations(settings)) {
    const rows = knownOf(stationFields(station), settings);
    const key = JSON.stringify(rows);
    groups.set(key, { stations: [...(groups.get(key)?.stations ?? []), station], rows });
  }
  const labelOf = (station: number): string => stationFacts(record, station).cellLabel;
  return [...groups.values()].map(({ stations, rows }) => [
    subheading(`${stations.length > 1 ? 'Stations' : 'Station'} ${stations.map(labelOf).join(', ')}`),
    table([], rows, 'settings'),
  ]);
}
