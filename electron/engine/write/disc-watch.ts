import type { NumberedDisc } from '#shared/protocol/disc';
import type { Sendable } from '#shared/protocol/commands';
import { delay } from '../runtime/async';
import type { Operation } from '../runtime/operation-control';
import { askSlot, discardEdits, holds } from '../tracker/read-constellation';
import type { Tracker } from '../tracker/tracker';

type Discs = readonly NumberedDisc[];

const POLLS_PER_WAIT = 50;

/** Follows a constellation from its MCe until it shows. A unit may take its time, and answer as before meanwhile. */
export class DiscWatch {
  /** Some MCe has gone out. */
  hasApplied = false;
  /** How many MCe in a row have had no effect that could be seen. */
  missCount = 0;
  #awaited: { from: Discs | undefined; to: Discs; giveUpMs: number } | undefined;

  constructor(private readonly tracker: Tracker) {}

  /** Call with each batch that goes out, while the tracker's settings are still those from before it. */
  notice(batch: readonly Sendable[], to: Discs | undefined): void {
    if (batch[0]?.name !== 'MCe') return;
    this.hasApplied = true;
    const { settings, timing } = this.tracker;
    if (to) this.#awaited = { from: settings.discs, to, giveUpMs: performance.now() + timing.applyMs };
  }

  /** Returns once it is worth reading the discs back. Only that reading decides what the tracker holds. */
  async settle(operation: Operation): Promise<void> {
    if (!this.#awaited) return;
    await this.#awaitChange(operation);
    // A unit may list its open session, in which case a lost MCe shows only once the session is dropped.
    await discardEdits(this.tracker.channel);
    this.missCount = (await this.#awaitChange(operation)) ? 0 : this.missCount + 1;
    this.#awaited = undefined;
  }

  /** Watches one slot that the new constellation changes. False if it stayed as it was. */
  async #awaitChange(operation: Operation): Promise<boolean> {
    if (!this.#awaited) return true;
    const { from, to, giveUpMs } = this.#awaited;
    const { channel, timing } = this.tracker;
    const number = from ? firstChangedSlot(from, to) : (to.at(-1)?.number ?? 1);
    if (number === undefined) return true;
    for (;;) {
      const slot = await askSlot(channel, number, 'confirmed', operation);
      const hasChanged = from ? !holds(slot, discIn(from, number)) : holds(slot, discIn(to, number));
      if (hasChanged || slot === 'unknown') return true;
      if (performance.now() >= giveUpMs) return false;
      operation.report('Waiting for the tracker to apply the constellation');
      await delay(timing.applyMs / POLLS_PER_WAIT, operation.signal);
    }
  }
}

function discIn(discs: Discs, number: number): NumberedDisc | undefined {
  return discs.find((disc) => disc.number === number);
}

function firstChangedSlot(from: Discs, to: Discs): number | undefined {
  return [...from, ...to].find(({ number }) => !holds(discIn(from, number) ?? 'unset', discIn(to, number)))?.number;
}
