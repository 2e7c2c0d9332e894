import { createHash } from 'node:crypto';
import { formatAddress } from '#shared/api/address';
import type { KnownTracker } from '#shared/api/connection';
import { settingsToScript } from '#shared/config/script-writer';
import type { Settings } from '#shared/config/settings';
import { traceOfLiveView } from '../connection/display-journal';
import type { DataFolder } from '../storage/data-folder';
import type { Visits } from '../storage/visits';
import type { Tracker } from '../tracker/tracker';
import type { KnownTrackers, TrackerRecord } from './known-trackers';
import { choose, likenessOf, type Likeness } from './likeness';
import type { PendingWrites } from './pending-writes';
import { asStored, settingsIn } from './stored-settings';

export interface Recognition {
  /** Undefined for a unit that has no record yet. */
  key?: string;
  /** The trackers that it may be. While there are any, `key` names a record kept apart from all of them. */
  mayBe: string[];
  /** The record that was kept apart for this unit while it was in doubt. */
  formerKey?: string;
}

/** The tracker that was connected before the link was lost, and what it held then. */
export interface Expected {
  key: string;
  settings: Settings;
}

const BUILT_IN_SIMULATOR = /^IS900[A-Z]*-sim-/;

/** Finds a unit among the trackers that the data folder remembers. A `place` is a model and address, written as a key. */
export class Recogniser {
  constructor(
    private readonly folder: DataFolder,
    readonly known: KnownTrackers,
    private readonly visits: Visits,
    private readonly pendingWrites: PendingWrites,
  ) {}

  /** Changes nothing, on disk or in the tracker. */
  async recognise(tracker: Tracker, place: string, expected?: Expected): Promise<Recognition> {
    // A built-in simulator is the one unit that its address does name.
    if (tracker.target.address.kind === 'sim') return { key: place, mayBe: [] };
    const records = await this.known.all();
    if (expected && !records.has(expected.key)) records.set(expected.key, { places: [place] });

    const held = asStored(tracker.settings);
    const settled: Likeness[] = [];
    const inDoubt: Likeness[] = [];
    for (const [key, record] of records) {
      if (record.sameAs !== undefined || !isOfKind(tracker, place, key, record)) continue;
      const wasHere = record.places.includes(place);
      const pending = await this.pendingWrites.read(key);
      const states = await this.visits.possibleStates(key, wasHere);
      const likeness = likenessOf(held, {
        key,
        wasHere,
        states: key === expected?.key ? [asStored(expected.settings), ...states] : states,
        interrupted: pending && { before: settingsIn(pending.before), wanted: settingsIn(pending.wanted) },
        liveView: await traceOfLiveView(this.folder, key, tracker.settings),
        isVouchedFor: wasHere && record.vouchedFor === hashOf(tracker.settings),
      });
      (record.mayBe ? inDoubt : settled).push(likeness);
    }

    const { key, mayBe } = choose(settled, expected?.key);
    const apart = inDoubt.find(({ verdict }) => verdict === 'same');
    const doubts = (apart && records.get(apart.key)?.mayBe) ?? [];
    if (key === undefined) return { key: apart?.key, mayBe: [...new Set([...mayBe, ...doubts])] };
    return { key, mayBe, formerKey: apart?.rank && doubts.includes(key) ? apart.key : undefined };
  }

  /** Notes that this tracker was met here. `isVouchedFor`: the user said so. */
  async enrol(tracker: Tracker, place: string, mayBe: string[], isVouchedFor = false): Promise<void> {
    const { key, model, isSimulator } = tracker.identity;
    const { places, vouchedFor } = await this.known.get(key);
    const hash = hashOf(tracker.settings);
    await this.known.update(key, {
      model,
      isSimulator,
      address: formatAddress(tracker.target.address),
      places: [...new Set([...places, place])],
      mayBe: mayBe.length > 0 ? mayBe : undefined,
      vouchedFor: isVouchedFor || vouchedFor === hash ? hash : undefined,
    });
  }

  /** The one seen last comes first. */
  async list(): Promise<KnownTracker[]> {
    const records = [...(await this.known.all())];
    const trackers: KnownTracker[] = [];
    for (const [key, { name, model, address, sameAs, mayBe }] of records) {
      if (sameAs !== undefined) continue;
      const visit = await this.visits.last(key);
      trackers.push({
        key,
        name,
        model,
        address,
        lastSeen: visit?.time,
        backupId: visit?.backupId,
        discCount: visit?.script.match(/^MCF/gm)?.length ?? 0,
        isInDoubt: mayBe !== undefined,
        formerKeys: records.filter(([, other]) => other.sameAs === key).map(([formerKey]) => formerKey),
      });
    }
    return trackers.sort((a, b) => (b.lastSeen ?? '').localeCompare(a.lastSeen ?? ''));
  }
}

/** A rehearsal on a simulator holds the site's discs, and is still not the site's tracker. */
function isOfKind({ identity }: Tracker, place: string, key: string, record: TrackerRecord): boolean {
  if (BUILT_IN_SIMULATOR.test(key)) return false;
  if (record.model === undefined) return record.places.includes(place) || key.startsWith(`${identity.model}-`);
  return record.model === identity.model && record.isSimulator === identity.isSimulator;
}

function hashOf(settings: Settings): string {
  return createHash('sha256').update(settingsToScript(settings)).digest('hex');
}
