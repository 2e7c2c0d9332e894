import type { SiteFile } from '#shared/commissioning/site-file';
import type { SiteDevice } from '#shared/commissioning/site-record';
import type { StepId } from '#shared/commissioning/step-ids';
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
  /** Steps with reasons. */
  skip?: [StepId, string][];
}

const CHANGES = ['name', 'customer', 'place', 'technician', 'wired', 'device', 'skip'] as const;

/** Shows or changes the part of a site that is typed in. */
export async function site(file: string, options: SiteOptions): Promise<ExitCode> {
  const isChanging = CHANGES.some((name) => options[name] !== undefined);
  const onDisk = isChanging ? await SiteOnDisk.open(file, options) : undefined;
  const siteFile = await (onDisk?.update((held) => changed(held, options)) ?? loadSite(file));

  const { name } = siteFile.site;
  const { customer, place, technician, isAllWired = false, devices, skipped } = siteFile.record;
  const result = { file: onDisk?.path ?? file, name, customer, place, technician, isAllWired, devices, skipped };
  printResult(options, result, () =>
    table([
      ['File', result.file],
      ['Site', name],
      ['Customer', customer],
      ['Place', place],
      ['Technician', technician],
      ['All wired', isAllWired ? 'yes' : 'not stated'],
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
      devices: (options.device ?? []).reduce(withDevice, record.devices),
      skipped: Object.fromEntries(reasons.filter(([, reason]) => reason !== '')),
    },
  };
}

/** An empty serial number takes the device away. */
function withDevice(devices: SiteDevice[], [name, serialNumber]: [string, string]): SiteDevice[] {
  const others = devices.filter((device) => device.name !== name);
  return serialNumber === '' ? others : [...others, { name, serialNumber }];
}
