import * as z from 'zod';
import type { LiveDetail } from '#shared/api/live';
import { SextantError } from '#shared/common/errors';
import type { FileFormat } from '#shared/common/versioned';
import { differingFields } from '#shared/config/diff';
import { validateField } from '#shared/config/field-help';
import { commandFor, fieldsOf, sameValue, stationField, systemField, type Field } from '#shared/config/fields';
import { enabledStations, NO_SETTINGS, type Settings } from '#shared/config/settings';
import { command } from '#shared/protocol/commands';
import { isAtLeast } from '#shared/protocol/firmware';
import { UNWATCHED } from './operation';
import type { DataFolder } from './storage/data-folder';
import { readFields } from './tracker/read-settings';
import type { Tracker } from './tracker/tracker';
import { transmit } from './write/transmit';

/** The few settings that a live view changed: what they were, and what it made them. */
interface Journal {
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

const JOURNAL_FILE: FileFormat<Journal> = {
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

const POSE_LIST = [2, 4, 1];
const FULL_LIST = [2, 4, 21, 22, 23, 40, 1];
/** Items 75 and 76 go last, where their unpublished width can be learned. */
const FULL_LIST_WITH_QUALITY = [2, 4, 21, 22, 23, 40, 75, 76, 1];
const FORMAT = systemField('format');
const MODE = systemField('outputMode');
const ATTEMPTS = 3;

/**
 * Changes the output settings for a live view and puts them back. What it changed is on disk before the first byte is
 * sent, so that the next connection can undo it after a crash.
 */
export class DisplayOverride {
  #journal: Journal | undefined;

  constructor(
    private readonly tracker: Tracker,
    private readonly folder: DataFolder,
  ) {}

  get #fileName(): string {
    return `display/${this.tracker.identity.key}.json`;
  }

  /** Returns whether the tracker is streaming. Where it may not be changed, or refuses, its own settings have to do. */
  async apply(detail: LiveDetail): Promise<boolean> {
    const { settings, target } = this.tracker;
    if (this.tracker.isStreamPaused) return false;
    if (detail === 'as-found') return settings.system.outputMode === 'continuous';
    const wanted = this.#wantedFor(detail);
    // Only what can be put back may be changed.
    const fields = differingFields(settings, wanted).filter(
      (field) => field.get(settings) !== undefined && !validateField(field, field.get(settings)),
    );
    if (target.observeOnly || settings.system.lockMode === 2 || fields.length === 0) {
      // Another program may have suspended the stream.
      if (!target.observeOnly) await transmit(this.tracker, [command('^Q')]);
      return settings.system.outputMode === 'continuous';
    }
    // The stream is stopped for every change, so its mode is noted even where it ends up the same.
    const users = pick(settings, [...fields, MODE]);
    this.#journal = { users, ours: pick(wanted, fields), layout: layoutOf(settings) };
    await this.folder.write(this.#fileName, JOURNAL_FILE, { ...this.#journal, isStopped: true });
    // `recover` knows our work by the output lists, so they are changed before the format, and put back after it.
    const held = await this.#write(wanted, [...fields.filter(isList), ...fields.filter((field) => !isList(field))]);
    await this.#noteStopped(false);
    return held.system.outputMode === 'continuous';
  }

  async restore(): Promise<void> {
    if (!this.#journal) return;
    const { users } = this.#journal;
    const wanted = MODE.set(users, MODE.get(users) ?? MODE.get(this.tracker.settings));
    if (this.tracker.channel.isOpen) await this.#noteStopped(true);
    const held = await this.#write(wanted, namedFields(users));
    if (differingFields(held, wanted).length > 0) {
      throw new SextantError(
        'not-written',
        "The tracker's own output settings could not be put back after the live view.",
        'Check the cable and try again. Restarting the tracker also brings back its saved ones.',
      );
    }
    this.#journal = undefined;
    await this.folder.remove(this.#fileName);
  }

  /** On a new link: given what the tracker holds, undoes what an earlier live view left and returns the user's settings. */
  async recover(held: Settings): Promise<Settings> {
    const journal = await this.folder.read(this.#fileName, JOURNAL_FILE);
    this.#journal = undefined;
    if (!journal) return held;

    const leftovers = leftoversIn(held, journal);
    const users = leftovers.reduce((settings, field) => field.set(settings, field.get(journal.users)), held);
    if (this.tracker.target.observeOnly) return users;

    if (leftovers.length === 0) await this.folder.remove(this.#fileName);
    else {
      this.tracker.settings = users;
      this.#journal = { users: pick(users, leftovers), ours: journal.ours };
      if (held.system.lockMode !== 2) await this.restore();
    }
    return users;
  }

  /** A full disk must not keep the user's settings from being put back. */
  async #noteStopped(isStopped: boolean): Promise<void> {
    await this.folder
      .read(this.#fileName, JOURNAL_FILE)
      .then((stored) => stored && this.folder.write(this.#fileName, JOURNAL_FILE, { ...stored, isStopped }))
      .catch(() => undefined);
  }

  #wantedFor(detail: LiveDetail): Settings {
    const { settings, identity } = this.tracker;
    const fullList = isAtLeast(identity.firmware, '4.26') ? FULL_LIST_WITH_QUALITY : FULL_LIST;
    const system = detail === 'full' ? FORMAT.set(NO_SETTINGS, 'binary') : NO_SETTINGS;
    return enabledStations(settings).reduce(
      (wanted, station) => {
        const field = stationField(station, 'outputList');
        if (detail === 'full') return field.set(wanted, fullList);
        return carriesPose(field.get(settings) ?? []) ? wanted : field.set(wanted, POSE_LIST);
      },
      MODE.set(system, 'continuous'),
    );
  }

  /** The stream is stopped first, so that no record is cut by a change of layout. */
  async #write(wanted: Settings, fields: readonly Field[]): Promise<Settings> {
    const { tracker } = this;
    const layoutFields = fields.filter(({ id }) => id !== MODE.id);
    const commands = [command('c'), ...layoutFields.map((field) => commandFor(field, field.get(wanted)))];
    const resume = MODE.get(wanted) === 'continuous' ? [command('^Q'), command('C')] : [];
    let held = NO_SETTINGS;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      await transmit(tracker, commands);
      held = await readFields(tracker.channel, [FORMAT, ...layoutFields], 'confirmed', UNWATCHED);
      await transmit(tracker, resume);
      held = MODE.set(held, MODE.get(await readFields(tracker.channel, [MODE], 'confirmed', UNWATCHED)));
      if (differingFields(held, pick(wanted, [MODE, ...layoutFields])).length === 0) break;
    }
    return held;
  }
}

/** The settings that an earlier live view left changed. */
function leftoversIn(held: Settings, { users, ours, layout, isStopped }: Journal): Field[] {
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

function isList({ station }: Field): boolean {
  return station !== undefined;
}

function carriesPose(outputList: readonly number[]): boolean {
  const has = (item: number): boolean => outputList.includes(item);
  // The 14-bit position wraps at 3 m, so it does not count.
  return has(2) && ([4, 11, 19, 20].some(has) || [5, 6, 7].every(has));
}

function layoutOf({ system, stations }: Settings): string {
  return JSON.stringify([system.format, system.units, Object.values(stations).map((station) => station?.outputList)]);
}

function namedFields(settings: Settings): Field[] {
  return fieldsOf(settings).filter((field) => field.get(settings) !== undefined);
}

function pick(settings: Settings, fields: readonly Field[]): Settings {
  return fields.reduce((picked, field) => field.set(picked, field.get(settings)), NO_SETTINGS);
}
