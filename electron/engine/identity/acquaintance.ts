import type { Status } from '#shared/api/connection';
import { badInput } from '#shared/common/errors';
import { diffDiscs } from '#shared/config/diff';
import type { Settings } from '#shared/config/settings';
import type { Operation } from '../runtime/operation-control';
import type { Visits } from '../storage/visits';
import type { Tracker } from '../tracker/tracker';
import { explainSend } from './interrupted-send';
import { mayBeUnderWay, type PendingWrites } from './pending-writes';
import type { Expected, Recogniser, Recognition } from './recogniser';
import { settingsIn } from './stored-settings';

export interface Records {
  recogniser: Recogniser;
  visits: Visits;
  pendingWrites: PendingWrites;
}

/** What the data folder has to say about the connected tracker. */
export type News = Pick<Status, 'notice' | 'question' | 'interrupted' | 'predecessor' | 'unsaved'>;

export const NO_NEWS: News = {
  notice: undefined,
  question: undefined,
  interrupted: undefined,
  predecessor: undefined,
  unsaved: false,
};

/** Which of the remembered trackers the connected unit is, from first meeting it until the user has no more to say. */
export class Acquaintance {
  /** Until it is recognised, a tracker's key is its model and address. */
  readonly #place: string;
  #mayBe: string[] = [];
  #discsWhenMet: Settings['discs'];
  #isNew = false;

  constructor(
    private readonly tracker: Tracker,
    private readonly records: Records,
  ) {
    this.#place = tracker.identity.key;
  }

  get #key(): string {
    return this.tracker.identity.key;
  }

  /** Gives a tracker that has just been read its key and name. */
  async meet(operation: Operation): Promise<void> {
    const { known } = this.records.recogniser;
    const { key, mayBe, formerKey } = await this.#recognise(operation);
    this.#isNew = key === undefined;
    this.#mayBe = mayBe;
    this.#discsWhenMet = this.tracker.settings.discs;
    if (key !== undefined && formerKey !== undefined) await known.merge(formerKey, key).catch(() => undefined);
    await this.#assume(key ?? (await known.unusedKey(this.#place)));
    // A data folder that cannot be written must not keep anyone from looking.
    await this.records.recogniser.enrol(this.tracker, this.#place, mayBe).catch(() => undefined);
  }

  /** After a redial: whether the unit that has just been read is the one that held `before`. */
  async meetAgain(before: Settings, operation: Operation): Promise<'same' | 'unsure' | 'other'> {
    const { key, mayBe } = await this.#recognise(operation, { key: this.#key, settings: before });
    this.#isNew = false;
    if (key === this.#key) return 'same';
    const isStillPossible = [this.#key, ...this.#mayBe].some((each) => each === key || mayBe.includes(each));
    return isStillPossible ? 'unsure' : 'other';
  }

  /** Also remembers this visit, unless the constellation has changed and the user has yet to hear of it. */
  async news(): Promise<News> {
    const { visits, pendingWrites } = this.records;
    const { settings, target } = this.tracker;
    const pending = await pendingWrites.read(this.#key);
    const interrupted = pending && explainSend(pending, settings, target.observeOnly);
    const isWritten = interrupted?.holds === 'wanted';
    if (isWritten) await visits.rememberUnsaved(this.#key, settings).catch(() => undefined);
    const notice = interrupted ? undefined : await visits.compare(this.#key, settings).catch(() => undefined);
    const unsaved = isWritten || (await visits.isUnsaved(this.#key, settings));
    return { ...NO_NEWS, notice, interrupted, unsaved, ...(await this.#doubts()) };
  }

  /** The user says which tracker it is. Without a key, it is none of those known. */
  async settle(key: string | undefined): Promise<void> {
    const { recogniser, visits } = this.records;
    if (key !== undefined && key !== this.#key) {
      const trackers = await recogniser.list();
      if (!trackers.some((each) => each.key === key)) throw badInput('Sextant knows no such tracker.');
      // A record with a name or a past of its own stands for another tracker, and is left to it.
      const hasOnlyThisVisit = this.tracker.identity.name === undefined && (await visits.isFirst(this.#key));
      if (this.#isNew || this.#mayBe.length > 0 || hasOnlyThisVisit) await recogniser.known.merge(this.#key, key);
      await this.#assume(key);
    } else if (key === undefined && !this.#isNew && this.#mayBe.length === 0) {
      // Two units that answer alike at one address can only be told apart by asking each time.
      await recogniser.enrol(this.tracker, this.#place, [], true);
      await this.#assume(await recogniser.known.unusedKey(this.#place));
    }
    this.#mayBe = [];
    this.#isNew = false;
    await recogniser.enrol(this.tracker, this.#place, [], true);
  }

  /** Writing a constellation answers the question: it is the tracker whose discs were put back, or else a new one. */
  async settleAfterWrite(): Promise<boolean> {
    const { visits } = this.records;
    const { discs } = this.tracker.settings;
    if (this.#mayBe.length === 0 || !discs?.length) return false;
    if (diffDiscs(this.#discsWhenMet ?? [], discs).length === 0) return false;
    const holdsTheseDiscs = async (key: string): Promise<boolean> => {
      const visit = await visits.last(key);
      return visit !== undefined && diffDiscs(settingsIn(visit.script).discs ?? [], discs).length === 0;
    };
    // Only a verified write is remembered as a visit.
    if (!(await holdsTheseDiscs(this.#key))) return false;
    const owners: string[] = [];
    for (const key of this.#mayBe) if (await holdsTheseDiscs(key)) owners.push(key);
    if (owners.length > 1) return false;
    await this.settle(owners[0]);
    await visits.remember(this.#key, this.tracker.settings);
    return true;
  }

  /** An empty name takes the name away. */
  async rename(name: string): Promise<void> {
    const { recogniser } = this.records;
    const isTaken = (await recogniser.list()).some(
      (other) => other.key !== this.#key && other.name?.toLowerCase() === name.toLowerCase(),
    );
    if (isTaken)
      throw badInput(`Another tracker is named "${name}".`, 'Choose another name, or say that it is that one.');
    await recogniser.known.update(this.#key, { name: name || undefined });
    await this.#assume(this.#key);
  }

  async #assume(key: string): Promise<void> {
    const { name } = await this.records.recogniser.known.get(key);
    this.tracker.identity = { ...this.tracker.identity, key, name };
  }

  /** A send that was cut short may have left edits that some firmware lists as if they were applied. */
  async #recognise(operation: Operation, expected?: Expected): Promise<Recognition> {
    const { tracker, records } = this;
    const first = await records.recogniser.recognise(tracker, this.#place, expected);
    const keys = first.key === undefined ? first.mayBe : [first.key, ...first.mayBe];
    const sends = await Promise.all(keys.map((key) => records.pendingWrites.read(key)));
    const pending = sends.filter((send) => send !== undefined);
    if (pending.length === 0 || pending.some(mayBeUnderWay) || tracker.target.observeOnly) return first;
    tracker.discardEditsBeforeReading();
    await tracker.currentSettings(operation);
    return records.recogniser.recognise(tracker, this.#place, expected);
  }

  async #doubts(): Promise<Partial<News>> {
    if (this.#mayBe.length === 0 && !this.#isNew) return {};
    const { recogniser, visits } = this.records;
    const { settings } = this.tracker;
    const others = (await recogniser.list()).filter(({ key }) => key !== this.#key);
    const candidates = others.filter(({ key }) => this.#mayBe.includes(key));
    const [likeliest] = candidates;
    if (!likeliest) {
      const records = await recogniser.known.all();
      const wasHere = (key: string): boolean => records.get(key)?.places.includes(this.#place) ?? false;
      return { predecessor: others.find(({ key, isInDoubt }) => !isInDoubt && wasHere(key)) };
    }
    const holds = whatIsHeld(settings);
    const question = { holds, candidates } as const;
    return holds === 'nothing' ? { question, notice: await visits.changeSince(likeliest.key, settings) } : { question };
  }
}

function whatIsHeld({ discs }: Settings): 'unreadable' | 'nothing' | 'discs' {
  if (!discs) return 'unreadable';
  return discs.length === 0 ? 'nothing' : 'discs';
}
