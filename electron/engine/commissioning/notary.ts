import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import type { Evidence } from '#shared/commissioning/evidence';
import { basisOf, changeSince, markOf, type Stamp, type Witness } from '#shared/commissioning/stamps';
import type { EvidenceRule } from '#shared/commissioning/steps/step';
import { writeVersioned, type FileFormat } from '#shared/common/versioned';
import type { Connection } from '../connection/connection';
import type { KnownTrackers } from '../identity/known-trackers';
import type { Environment } from '../runtime/environment';
import type { Tracker } from '../tracker/tracker';

const FOLDER_ID_FILE: FileFormat<{ id: string }> = {
  name: 'sextant-folder-id',
  description: "a data folder's ID",
  version: 1,
  schema: z.object({ id: z.string() }),
};
const FOLDER_ID_NAME = 'folder-id.json';

type WithoutStamp<Entry> = Entry extends Stamp ? Omit<Entry, keyof Stamp> : never;
export type Observation = WithoutStamp<Evidence>;

/** A measurement under way, tied to the tracker and the settings with which it began. */
export interface Tie {
  /** Why it can no longer give evidence. A link that is only cut is no reason. */
  whyBroken(): string | undefined;
  /** Publishes the evidence, unless the tie is broken. */
  attest(observation: Observation): void;
  /** For a measurement that is over and has yet to be summed up. Nothing that happens from now on breaks the tie. */
  seal(): void;
}

/** The one source of evidence. */
export class Notary {
  #folderId: Promise<string> | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly connection: Connection,
    private readonly known: KnownTrackers,
  ) {}

  async witness({ identity, settings }: Tracker): Promise<Witness> {
    const records = [...(await this.known.all().catch(() => []))];
    const formerKeys = records.filter(([, { sameAs }]) => sameAs === identity.key).map(([key]) => key);
    this.#folderId ??= this.#readFolderId();
    return { identity, settings, formerKeys, folderId: await this.#folderId };
  }

  async tie(tracker: Tracker, { dependsOn }: EvidenceRule): Promise<Tie> {
    const witness = await this.witness(tracker);
    const stamp = {
      id: randomUUID(),
      time: new Date().toISOString(),
      tracker: markOf(witness),
      basis: basisOf(dependsOn, witness.settings),
    };
    let sealed: { whyBroken?: string } | undefined;
    const whyBroken = (): string | undefined => (sealed ? sealed.whyBroken : this.#whyBroken(stamp));
    return {
      whyBroken,
      seal: () => {
        sealed = { whyBroken: whyBroken() };
      },
      attest: (observation) => {
        if (!whyBroken()) this.environment.publish('evidence', { ...stamp, ...observation });
      },
    };
  }

  #whyBroken(stamp: Stamp): string | undefined {
    const { status, settings } = this.connection;
    if (status.problem?.code === 'tracker-changed') return 'Another tracker answered before it ended.';
    if (!status.tracker || !settings) return 'The tracker was disconnected before it ended.';
    if (status.tracker.key !== stamp.tracker.key) return 'Another tracker answered before it ended.';
    // While the link is down, the settings may be those of a unit that has yet to be recognised.
    const change = status.link === 'connected' && changeSince(stamp, settings);
    return change ? `Before it ended, ${change} was changed.` : undefined;
  }

  /** Where the folder cannot be written, the ID lasts for this run, and later runs go by what the tracker holds. */
  async #readFolderId(): Promise<string> {
    const { folder } = this.environment;
    const id = randomUUID();
    try {
      const stored = await folder.read(FOLDER_ID_NAME, FOLDER_ID_FILE);
      if (stored) return stored.id;
      await folder.createText(FOLDER_ID_NAME, writeVersioned(FOLDER_ID_FILE, { id }));
      // Another process may have been first.
      return (await folder.read(FOLDER_ID_NAME, FOLDER_ID_FILE))?.id ?? id;
    } catch {
      return id;
    }
  }
}
