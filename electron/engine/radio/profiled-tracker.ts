import type { Backup } from '#shared/api/scripts';
import { diffSettings, isSame } from '#shared/config/diff';
import { isField, type Setting } from '#shared/config/fields';
import { asSettings, isProfileCommand, radioCommands, settableFields } from '#shared/config/profile-commands';
import { radioBackupOf } from '#shared/config/radio-backup';
import { radioSettingsOf } from '#shared/config/radio-fields';
import { fieldCommands } from '#shared/config/script-writer';
import type { RadioSettings, Settings } from '#shared/config/settings';
import type { Sendable } from '#shared/protocol/commands';
import type { Profile } from '#shared/wireless/profile';
import type { RadioState } from '#shared/wireless/radio-state';
import { delay } from '../runtime/async';
import type { Operation } from '../runtime/operation-control';
import type { Backups } from '../storage/backups';
import type { ReadOptions } from '../tracker/read-settings';
import type { Tracker } from '../tracker/tracker';
import { exchangePatiently } from './patient-exchange';
import { readRadios } from './read-radios';

const POLLS_PER_WAIT = 20;
/** Once a change has failed to show in the whole time, its retries get a part of it. */
const RETRY_SHARE = 1 / 3;

/**
 * A tracker together with its command profile. To a review, a backup or a write, the radios and the volume are then
 * settings like the rest: this is the one place that knows how differently they are read and set.
 */
export class ProfiledTracker {
  radios: RadioState = {};
  /** Something that was sent to the radios never showed, and might yet. */
  hasUnseenChange = false;
  #awaited: RadioSettings[] = [];

  constructor(
    readonly tracker: Tracker,
    readonly profile: Profile | undefined,
  ) {}

  get settings(): Settings {
    return { ...this.tracker.settings, radios: radioSettingsOf(this.radios) };
  }

  /** Comes before a reading of the rest, which then shows what a damaged query may have done. */
  async readRadios(operation: Operation, isBusy = false): Promise<void> {
    const { tracker, profile, radios: expected } = this;
    const { faultCount } = tracker.channel;
    this.radios = await readRadios(tracker, profile, operation, { expected, isBusy, toleratesRefusal: true });
    if (tracker.channel.faultCount !== faultCount) tracker.distrustReading();
  }

  /** `vet` sees the reading before it is believed, and throws to stop. */
  async read(options: ReadOptions, operation: Operation, vet?: () => void): Promise<Settings> {
    await this.readRadios(operation);
    const held = await this.tracker.read(options, operation);
    vet?.();
    this.tracker.accept(held);
    return this.settings;
  }

  /** Leaves out what has no value in `settings`, and what no command can set. */
  commandsToSet(settings: Settings, fields: readonly Setting[]): Sendable[] {
    const radios = settableFields(settings, this.profile).filter(({ id }) => fields.some((field) => field.id === id));
    return [...fieldCommands(settings, fields.filter(isField)), ...radioCommands(settings, radios, this.profile)];
  }

  /** Sees each batch that goes out. */
  notice(batch: readonly Sendable[]): void {
    for (const { effect } of batch.filter(isProfileCommand)) this.#awaited.push(effect === 'apply' ? {} : effect);
  }

  /** What the radios report may lag what they were sent, so it gets time to show before it counts as wrong. */
  async settle(operation: Operation): Promise<void> {
    if (this.#awaited.length === 0) return;
    const { applyMs } = this.tracker.timing;
    const before = radioSettingsOf(this.radios);
    const wanted = this.#awaited.reduce((all, next) => overlay(all, next, before), before);
    const named = this.#awaited.reduce((all, next) => overlay(all, next, before), {});
    let waitsLeft = Math.ceil(POLLS_PER_WAIT * (this.hasUnseenChange ? RETRY_SHARE : 1));
    let hasShown = false;
    for (; waitsLeft > 0 && !(hasShown && this.#isTuned(named)); waitsLeft--) {
      operation.report('Waiting for the radios, which can take a minute');
      await delay(applyMs / POLLS_PER_WAIT, operation.signal);
      await exchangePatiently(this.tracker, []);
      await this.readRadios(operation, true);
      const isAllRead = diffSettings(this.settings, asSettings(wanted)).settings.every((each) => each.before);
      hasShown = isAllRead && isSame(diffSettings(this.settings, asSettings(named)));
    }
    this.#awaited = [];
    this.hasUnseenChange = !hasShown;
  }

  #isTuned({ ports }: RadioSettings): boolean {
    const named = this.radios.ports?.filter(({ port }) => ports?.[port]) ?? [];
    return named.every(({ channel, reportedChannel = channel }) => reportedChannel === channel);
  }

  /** Of the last reading. */
  backUp(backups: Backups, reason: Backup['reason']): Promise<Backup> {
    const { identity, settings } = this.tracker;
    return backups.create(identity.key, settings, reason, radioBackupOf(this.radios, this.profile).script);
  }
}

/** `base` with those values of `change` that `readable` shows can be read. */
function overlay(base: RadioSettings, change: RadioSettings, readable: RadioSettings): RadioSettings {
  return {
    mode: readable.mode && (change.mode ?? base.mode),
    volume: readable.volume === undefined ? undefined : (change.volume ?? base.volume),
    ports: readable.ports && { ...base.ports, ...change.ports },
  };
}
