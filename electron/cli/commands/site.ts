import type { SiteFile } from '#shared/commissioning/site-file';
import type { SiteDevice } from '#shared/commissioning/site-record';
import {
  MAX_STATION_NAME_LENGTH,
  withStationNote,
  type StationKind,
  type StationNote,
  type StationWiring,
} from '#shared/commissioning/station-notes';
import type { StepId } from '#shared/commissioning/step-ids';
import { badInput } from '#shared/common/errors';
import { Exit, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { SiteOnDisk } from '../site-on-disk';
import { loadSite } from './constellation';

export interface SiteOptions extends GlobalOptions {
  name?: string;
  customer?: string;
  place?: string;
  technician?: string;
  wired?: boolean;
  /** Names with serial numbers. */
  device?: [string, string][];
  /** Station numbers, each with a value. */
  stationName?: [string, string][];
  stationKind?: [string, StationKind | ''][];
  stationLink?: [string, StationWiring | ''][];
  /** Steps with reasons. */
  skip?: [StepId, string][];
}

const CHANGES = ['name', 'customer', 'place', 'technician', 'wired', 'device', 'skip'] as const;

/** Shows or changes the part of a site that is typed in. */
export async function site(file: string, options: SiteOptions): Promise<ExitCode> {
  const isChanging = CHANGES.some((name) => options[name] !== undefined) || stationChanges(options).length > 0;
  const onDisk = isChanging ? await SiteOnDisk.open(file, options) : undefined;
  const siteFile = await (onDisk?.update((held) => changed(held, options)) ?? loadSite(file));

  const { name } = siteFile.site;
  const { customer, place, technician, isAllWired = false, devices, skipped, stations } = siteFile.record;
  const result = {
    file: onDisk?.path ?? file,
    name,
    customer,
    place,
    technician,
    isAllWired,
    devices,
    skipped,
    stations,
  };
  printResult(options, result, () =>
    table([
      ['File', result.file],
      ['Site', name],
      ['Customer', customer],
      ['Place', place],
      ['Technician', technician],
      ['All wired', isAllWired ? 'yes' : 'not stated'],
      ...(stations ?? []).map((note) => [`Station ${note.station}`, describeNote(note)]),
      ...devices.map((device) => ['Device', `${device.name}: ${device.serialNumber}`]),
      ...Object.entries(skipped).map(([step, reason]) => ['Skipped', `${step}: ${reason}`]),
    ]),
  );
  return Exit.done;
}

function changed({ site: held, record }: SiteFile, options: SiteOptions): SiteFile {
  const {
    name = held.name,
    customer = record.customer,
    place = record.place,
    technician = record.technician,
  } = options;
  const reasons = Object.entries({ ...record.skipped, ...Object.fromEntries(options.skip ?? []) });
  return {
    site: { ...held, name },
    record: {
      ...record,
      customer,
      place,
      technician,
      isAllWired: options.wired ?? record.isAllWired,
      stations: stationChanges(options).reduce<StationNote[] | undefined>(withStationNote, record.stations),
      devices: (options.device ?? []).reduce(withDevice, record.devices),
      skipped: Object.fromEntries(reasons.filter(([, reason]) => reason !== '')),
    },
  };
}

function stationChanges({ stationName = [], stationKind = [], stationLink = [] }: SiteOptions): StationNote[] {
  const overlong = stationName.find(([, name]) => name.length > MAX_STATION_NAME_LENGTH);
  if (overlong)
    throw badInput(`The name of station ${overlong[0]} has more than ${MAX_STATION_NAME_LENGTH} characters.`);
  return [
    ...stationName.map(([station, name]) => ({ station: Number(station), name })),
    ...stationKind.map(([station, kind]) => ({ station: Number(station), kind: kind || undefined })),
    ...stationLink.map(([station, wiring]) => ({ station: Number(station), wiring: wiring || undefined })),
  ];
}

function describeNote({ name, kind, wiring }: StationNote): string {
  return [name, kind, wiring].filter(Boolean).join(', ');
}

/** An empty serial number takes the device away. */
function withDevice(devices: SiteDevice[], [name, serialNumber]: [string, string]): SiteDevice[] {
  const others = devices.filter((device) => device.name !== name);
  return serialNumber === '' ? others : [...others, { name, serialNumber }];
}
