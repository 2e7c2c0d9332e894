import { fromBytes } from '#shared/common/text';
import { COMMANDS } from '#shared/protocol/command-table';
import { formatCommand, type Command } from '#shared/protocol/commands';
import { isKnownTo } from '#shared/protocol/firmware';
import type { Reply } from '#shared/protocol/replies';
import { delay } from '../runtime/async';
import type { Operation } from '../runtime/operation-control';
import { isFenceReply } from '../tracker/marker';
import type { Tracker } from '../tracker/tracker';
import type { LinkTraffic } from '../runtime/link-traffic';

export interface Answer {
  query: string;
  /** `too-new` was not asked, because older firmware may take it for another command. */
  outcome: 'answered' | 'refused' | 'unreadable' | 'silent' | 'too-new';
  /** What came back, without the fence. */
  replies: Reply[];
  /** How many of them came after the fence. */
  lateCount: number;
}

/** A lost line looks like a query that is ignored, so silence must be heard this often. */
const ATTEMPTS = 3;
const MAX_RAW_LENGTH = 65_536;

/** Asks one query at a time, so that each reply belongs to a known query and no input buffer can overflow. */
export class Asker {
  constructor(
    private readonly tracker: Tracker,
    private readonly traffic: LinkTraffic,
    private readonly operation: Operation,
  ) {}

  async ask(query: Command, lingerMs?: number): Promise<Answer> {
    const unanswered = { query: formatCommand(query), replies: [], lateCount: 0 };
    if (!isKnownTo(this.tracker.identity.firmware, query.name)) return { ...unanswered, outcome: 'too-new' };
    let answer: Answer = { ...unanswered, outcome: 'silent' };
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      // The last attempt also waits for a reply that comes behind the fence.
      const waitMs = attempt === ATTEMPTS ? this.tracker.timing.quietMs : lingerMs;
      answer = answerFrom(query, await this.#exchange([query], waitMs));
      if (answer.outcome === 'answered') break;
    }
    return answer;
  }

  /** All that comes back, whether or not the framer can read it, except data records. Undefined if not asked. */
  async askRaw(query: Command): Promise<string | undefined> {
    if (!isKnownTo(this.tracker.identity.firmware, query.name)) return undefined;
    // Getting in step after a timeout draws replies that are no part of this answer.
    await this.#exchange([]);
    let text = '';
    const append = (more: string): void => {
      text += more.slice(0, MAX_RAW_LENGTH - text.length);
    };
    const subscriptions = [
      this.traffic.on('skipped', (bytes) => append(fromBytes(bytes))),
      this.traffic.on('reply', (reply) => {
        if (!isFenceReply(reply)) append(`${reply.text}\r\n`);
      }),
    ];
    try {
      await this.#exchange([query], this.tracker.timing.quietMs / 2);
      // One more reply pushes out any text that the framer still holds as the possible start of a record.
      await this.#exchange([]);
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe();
    }
    return text;
  }

  /** The stations of the data records that arrive within a moment. `poll` is for a tracker that does not stream. */
  async hearStations(poll: readonly Command[]): Promise<Set<number>> {
    const stations = new Set<number>();
    const unsubscribe = this.traffic.on('record', ({ record }) => stations.add(record.station));
    try {
      await this.#exchange(poll);
      await delay(this.tracker.timing.quietMs / 2, this.operation.signal);
      await this.#exchange(poll);
    } finally {
      unsubscribe();
    }
    return stations;
  }

  async #exchange(queries: readonly Command[], lingerMs?: number): Promise<Reply[]> {
    const { signal } = this.operation;
    return (await this.tracker.channel.tryExchange(queries, { signal, lingerMs })) ?? [];
  }
}

function answerFrom(query: Command, all: readonly Reply[]): Answer {
  const expected = COMMANDS[query.name].reply;
  // Errors can arrive unasked.
  const belongs = (reply: Reply): boolean =>
    reply.kind === expected || reply.kind === 'command-error' || reply.kind === 'other';
  const replies = all.filter(belongs);
  const lateCount = all.slice(all.findIndex(isFenceReply) + 1).filter(belongs).length;
  return { query: formatCommand(query), outcome: outcomeOf(replies, expected), replies, lateCount };
}

function outcomeOf(
  replies: readonly Reply[],
  expected: string | undefined,
): 'answered' | 'refused' | 'unreadable' | 'silent' {
  const has = (kind: string | undefined): boolean => replies.some((reply) => reply.kind === kind);
  if (has(expected)) return 'answered';
  if (has('command-error')) return 'refused';
  return has('other') ? 'unreadable' : 'silent';
}
