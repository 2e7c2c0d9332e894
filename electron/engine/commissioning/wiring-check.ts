import { isSamePlace, wiring } from '#shared/commissioning/steps/wiring';
import { badInput } from '#shared/common/errors';
import type { Vec3 } from '#shared/common/vector';
import type { EngineContext } from '../engine-context';
import { delay } from '../runtime/async';
import { lightDisc } from '../tracker/light-disc';
import type { Tracker } from '../tracker/tracker';

export interface Lighting {
  ids: number[];
  by: 'id' | 'number';
  stepMs: number;
}

/** Lights discs, and takes the user's word only for those that it has lit. */
export class WiringCheck {
  /** Where each disc was said to be when it was lit. */
  #lit = new WeakMap<Tracker, Map<number, Vec3 | undefined>>();
  #running: AbortController | undefined;

  constructor(private readonly context: EngineContext) {}

  async light({ ids, by, stepMs }: Lighting): Promise<number[]> {
    const { connection, publish } = this.context;
    const { tracker } = connection.session();
    this.stop();
    const running = new AbortController();
    this.#running = running;
    const lit = this.#lit.get(tracker) ?? new Map<number, Vec3 | undefined>();
    this.#lit.set(tracker, lit);
    const positions = positionsIn(tracker);
    const litIds: number[] = [];
    try {
      for (const id of ids) {
        if (litIds.length > 0) await delay(stepMs, running.signal).catch(() => undefined);
        if (running.signal.aborted || connection.session().tracker !== tracker) break;
        await connection.beside(() => lightDisc(tracker, id, by));
        lit.set(id, positions.get(id));
        litIds.push(id);
        if (this.#running === running) publish('discLit', { id });
      }
      return litIds;
    } finally {
      if (this.#running === running) publish('discLit', null);
    }
  }

  stop(): void {
    this.#running?.abort();
  }

  async confirm(rightIds: readonly number[], wrongIds: readonly number[]): Promise<void> {
    const { connection, notary } = this.context;
    const { tracker } = connection.session();
    const positions = positionsIn(tracker);
    const wrong = new Set(wrongIds);
    const ids = [...new Set([...rightIds, ...wrongIds])];
    const unlit = ids.find((id) => !isSamePlace(this.#lit.get(tracker)?.get(id), positions.get(id)));
    if (unlit !== undefined)
      throw badInput(`Disc ${unlit} has not been lit on this tracker as it is now.`, 'Light it, and look.');
    if (ids.length === 0) return;
    const tie = await notary.tie(tracker, wiring.evidence);
    tie.attest({
      kind: 'wiring',
      discs: ids.map((id) => ({ id, position: positions.get(id), isRight: !wrong.has(id) })),
    });
  }
}

function positionsIn({ settings: { discs = [] } }: Tracker): Map<number, Vec3> {
  return new Map(discs.map(({ id, position }) => [id, position]));
}
