import * as z from 'zod';
import type { FileFormat } from '#shared/common/versioned';
import { fieldsOf, sameValue, systemField, type Field } from '#shared/config/fields';
import type { Settings } from '#shared/config/settings';
import type { DataFolder } from '../storage/data-folder';

/** The few settings that a live view changed: what they were, and what it made them. */
export interface Journal {
  users: Settings;
  ours: Settings;
  /** The rest of the output settings, to tell whether another program has taken over since. */
  layout?: string;
  /** Set while we have the stream stopped for a change, when nothing in the tracker may show that it was us. */
  isStopped?: boolean;
}

const displaySettings = z.object({
  system: z.object({
    format: z.enum(['ascii', 'binary']).optional(),
    outputMode: z.enum(['polled', 'continuous']).optional(),
  }),
  stations: z.record(z.string(), z.object({ outputList: z.array(z.number()) })),
});

export const JOURNAL_FILE: FileFormat<Journal> = {
  name: 'sextant-display-journal',
  description: 'a record of display settings',
  version: 1,
  schema: z.object({
    users: displaySettings,
    ours: displaySettings,
    layout: z.string().optional(),
    isStopped: z.boolean().optional(),
  }),
};

export const POSE_LIST = [2, 4, 1];
export const FORMAT = systemField('format');
export const MODE = systemField('outputMode');

export function journalName(trackerKey: string): string {
  return `display/${trackerKey}.json`;
}

/** What a unit shows of a live view that this tracker was left with. Undefined if there was none. */
export async function traceOfLiveView(
  folder: DataFolder,
  trackerKey: string,
  held: Settings,
): Promise<'marked' | 'plain' | 'gone' | undefined> {
  const journal = await folder.read(journalName(trackerKey), JOURNAL_FILE);
  if (!journal) return undefined;
  const leftovers = leftoversIn(held, journal);
  if (leftovers.length === 0) return 'gone';
  // The pose list is also the factory's.
  return leftovers.some((field) => isList(field) && !sameValue(field, field.get(held), POSE_LIST)) ? 'marked' : 'plain';
}

/** The settings that an earlier live view left changed. */
export function leftoversIn(held: Settings, { users, ours, layout, isStopped }: Journal): Field[] {
  const fields = namedFields(ours);
  const stillOurs = fields.filter((field) => sameValue(field, field.get(held), field.get(ours)));
  const stopped = MODE.get(users) === 'continuous' && MODE.get(held) === 'polled' ? [MODE] : [];
  // Our output lists are distinctive. With none left, the tracker was restarted or set up anew, and is not ours to touch.
  const isAsWeLeftIt = fields.some(isList)
    ? stillOurs.some(isList)
    : layoutOf(FORMAT.set(held, FORMAT.get(users) ?? FORMAT.get(held))) === layout;
  if (isAsWeLeftIt && stillOurs.length > 0) return [...stillOurs, ...stopped];
  return isStopped && layoutOf(held) === layout ? stopped : [];
}

export function isList({ station }: Field): boolean {
  return station !== undefined;
}

export function layoutOf({ system, stations }: Settings): string {
  return JSON.stringify([system.format, system.units, Object.values(stations).map((station) => station?.outputList)]);
}

export function namedFields(settings: Settings): Field[] {
  return fieldsOf(settings).filter((field) => field.get(settings) !== undefined);
}
