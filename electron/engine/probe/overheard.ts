import type { Reply, ReplyKind } from '#shared/protocol/replies';
import type { EngineContext } from '../engine-context';

/**
 * The latest reply of each kind on this connection. S, G and V are each one bit from the factory reset W, so the probe
 * goes by what connecting has already heard, and never asks them itself.
 */
export class Overheard {
  readonly #replies = new Map<ReplyKind, Reply>();

  constructor({ traffic, events }: Pick<EngineContext, 'traffic' | 'events'>) {
    traffic.on('reply', (reply) => this.#replies.set(reply.kind, reply));
    events.on('status', ({ link }) => {
      if (link === 'disconnected') this.#replies.clear();
    });
  }

  latest<Kind extends ReplyKind>(kind: Kind): Reply<Kind> | undefined {
    return this.#replies.get(kind) as Reply<Kind> | undefined;
  }
}
