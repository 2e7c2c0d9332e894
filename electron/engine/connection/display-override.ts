import type { LiveDetail } from '#shared/api/live';
import { SextantError } from '#shared/common/errors';
import { differingFields } from '#shared/config/diff';
import { validateField } from '#shared/config/field-help';
import { commandFor, stationField, type Field } from '#shared/config/fields';
import { enabledStations, NO_SETTINGS, type Settings } from '#shared/config/settings';
import { command } from '#shared/protocol/commands';
import { isAtLeast } from '#shared/protocol/firmware';
import {
  FORMAT,
  isList,
  JOURNAL_FILE,
  journalName,
  layoutOf,
  leftoversIn,
  MODE,
  namedFields,
  POSE_LIST,
  type Journal,
} from './display-journal';
import { UNWATCHED } from '../runtime/operation-control';
import type { DataFolder } from '../storage/data-folder';
import { readFields } from '../tracker/read-fields';
import type { Tracker } from '../tracker/tracker';
import { transmit } from '../write/transmit';

const FULL_LIST = [2, 4, 21, 22, 23, 40, 1];
/** Items 75 and 76 go last, where their unpublished width can be learned. */
const FULL_LIST_WITH_QUALITY = [2, 4, 21, 22, 23, 40, 75, 76, 1];
const ATTEMPTS = 3;

/**
 * Changes the output settings for a live view and puts them back. What it changed is on disk before the first byte is
 * sent, so that the next connection can undo it after a crash.
 */
export class DisplayOverride {
  #journal: Journal | undefined;
  /** No driver uses items 75 and 76, so a unit may refuse a whole list that has them. */
  #hasRefusedQuality = false;

  constructor(
    private readonly tracker: Tracker,
    private readonly folder: DataFolder,
    /** The user has asked for the stream to be paused for this connection. */
    private readonly pausesStream: boolean,
  ) {}

  get #fileName(): string {
    return journalName(this.tracker.identity.key);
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
    const isListRefused = differingFields(held, pick(wanted, fields.filter(isList))).length > 0;
    if (isListRefused && detail === 'full' && this.#asksForQuality) {
      this.#hasRefusedQuality = true;
      await this.restore();
      return this.apply(detail);
    }
    return held.system.outputMode === 'continuous' && !this.tracker.isStreamPaused;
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
    else if (this.pausesStream && namedFields(journal.ours).length === 0) this.tracker.isStreamPaused = true;
    else {
      this.tracker.settings = users;
      this.#journal = { users: pick(users, leftovers), ours: journal.ours };
      // A paused stream stays paused, and is not started again on leaving if it was only ours.
      if (MODE.get(users) === 'polled') this.tracker.isStreamPaused = false;
      if (this.tracker.isStreamPaused) this.#journal.users = MODE.set(this.#journal.users, 'polled');
      if (held.system.lockMode !== 2) await this.restore();
    }
    return users;
  }

  /** Another unit may answer on the next link. The journal on disk is still there for the right one. */
  forget(): void {
    this.#journal = undefined;
  }

  /** A stream that was paused for this connection is started again by the next, should this one never end. */
  async notePause(): Promise<void> {
    if (!this.tracker.isStreamPaused || this.#journal) return;
    const users = MODE.set(NO_SETTINGS, 'continuous');
    const journal = { users, ours: NO_SETTINGS, layout: layoutOf(this.tracker.settings), isStopped: true };
    await this.folder.write(this.#fileName, JOURNAL_FILE, journal).catch(() => undefined);
  }

  async notePauseOver(): Promise<void> {
    if (!this.#journal) await this.folder.remove(this.#fileName).catch(() => undefined);
  }

  /** A full disk must not keep the user's settings from being put back. */
  async #noteStopped(isStopped: boolean): Promise<void> {
    await this.folder
      .read(this.#fileName, JOURNAL_FILE)
      .then((stored) => stored && this.folder.write(this.#fileName, JOURNAL_FILE, { ...stored, isStopped }))
      .catch(() => undefined);
  }

  get #asksForQuality(): boolean {
    return isAtLeast(this.tracker.identity.firmware, '4.26') && !this.#hasRefusedQuality;
  }

  #wantedFor(detail: LiveDetail): Settings {
    const { settings } = this.tracker;
    const fullList = this.#asksForQuality ? FULL_LIST_WITH_QUALITY : FULL_LIST;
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
      const mode = MODE.get(await readFields(tracker.channel, [MODE], 'confirmed', UNWATCHED));
      // Where the stream may be paused, C only marks it to be started on leaving.
      held = MODE.set(held, tracker.isStreamPaused ? 'continuous' : mode);
      if (differingFields(held, pick(wanted, [MODE, ...layoutFields])).length === 0) break;
    }
    return held;
  }
}

function carriesPose(outputList: readonly number[]): boolean {
  const has = (item: number): boolean => outputList.includes(item);
  // The 14-bit position wraps at 3 m, so it does not count.
  return has(2) && ([4, 11, 19, 20].some(has) || [5, 6, 7].every(has));
}

function pick(settings: Settings, fields: readonly Field[]): Settings {
  return fields.reduce((picked, field) => field.set(picked, field.get(settings)), NO_SETTINGS);
}
