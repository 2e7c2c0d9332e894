import { SextantError } from '#shared/common/errors';
import { countOf } from '#shared/common/text';
import { COMMANDS } from '#shared/protocol/command-table';
import { formatCommand, type Command } from '#shared/protocol/commands';
import type { Reply } from '#shared/protocol/replies';
import type { Operation } from '../runtime/operation-control';
import type { Channel } from './channel';

/**
 * Replies have no checksum, and a lost line leaves no trace. `confirmed` asks until an answer comes twice alike, and is
 * for anything that is kept or acted on. `once` is enough to check against values that are already known.
 */
export type Care = 'once' | 'confirmed';

/** The replies to each query, by its text. A rejected query has its error record, and an ignored one nothing. */
export type Answers = Map<string, Reply[]>;

/** A query that overflows the tracker's input buffer can become a command, so batches of them start small. */
const MAX_QUERY_BATCH_BYTES = 60;
const MAX_ROUNDS = 10;
/** No reply at all is also what a lost line looks like, so it takes more to believe it. */
const SILENCES_TO_BELIEVE = 4;

export async function ask(
  channel: Channel,
  queries: readonly Command[],
  care: Care,
  operation: Operation,
): Promise<Answers> {
  const { ignoredQueries } = channel.pace;
  const settled: Answers = new Map();
  const timesHeard = new Map<string, number>();
  const silences = new Map<string, number>();
  const isLastTry = (query: Command): boolean => silences.get(formatCommand(query)) === SILENCES_TO_BELIEVE - 1;

  function hear(query: string, replies: Reply[]): void {
    const answer = [query, ...replies.map(identityOf)].join('\n');
    const times = countIn(timesHeard, answer);
    ignoredQueries.delete(query);
    if (care === 'once' || times === 2) settled.set(query, replies);
    if (!silences.delete(query)) return;
    // It was answered after all, so it had been lost or turned into something else.
    channel.faultCount++;
    if (queries.length > 1) channel.pace.slowBelow(MAX_QUERY_BATCH_BYTES);
  }

  function miss(query: string): void {
    if (countIn(silences, query) === SILENCES_TO_BELIEVE) ignoredQueries.add(query);
    if (ignoredQueries.has(query)) settled.set(query, []);
  }

  let open = queries;
  for (let round = 0; round < MAX_ROUNDS && open.length > 0; round++) {
    const isPatient = channel.pace.answersLate || open.some(isLastTry);
    for (const [query, replies] of await askOnce(channel, open, isPatient, operation)) {
      if (replies.length > 0) hear(query, replies);
      else miss(query);
    }
    open = open.filter((query) => !settled.has(formatCommand(query)));
  }
  if (open.length > 0) throw tooNoisy(open);
  return settled;
}

function countIn(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}

/** Queries whose fence was lost are left out. */
async function askOnce(
  channel: Channel,
  queries: readonly Command[],
  isPatient: boolean,
  { signal }: Operation,
): Promise<Answers> {
  const { pace, timing } = channel;
  const answers: Answers = new Map();
  let unsent = queries;
  while (unsent.length > 0) {
    const batch = channel.nextBatch(unsent, Math.min(pace.batchBytes, MAX_QUERY_BATCH_BYTES));
    unsent = unsent.slice(batch.length);
    const awaited = batch.filter((query) => !pace.ignoredQueries.has(formatCommand(query)));
    const replies = await channel.tryExchange(batch, {
      signal,
      lingerMs: isPatient ? timing.quietMs : undefined,
      isComplete: (heard) => awaited.every((query) => heard.some((reply) => isAnswerTo(query, reply))),
    });
    if (!replies) {
      if (batch.length > 1) pace.slowBelow(MAX_QUERY_BATCH_BYTES);
      continue;
    }
    for (const query of batch) {
      const own = replies.filter((reply) => isAnswerTo(query, reply));
      answers.set(formatCommand(query), own);
    }
  }
  return answers;
}

function isAnswerTo(query: Command, reply: Reply): boolean {
  if (reply.kind === 'command-error') return reply.value.command.trim() === formatCommand(query);
  if (reply.kind === 'other') return query.name === 'MCF' && isUnreadableDisc(reply);
  const isForStation = typeof query.station !== 'number' || reply.station === query.station;
  return reply.kind === COMMANDS[query.name].reply && isForStation;
}

export function isUnreadableDisc({ kind, text }: Reply): boolean {
  return kind === 'other' && /^31[FM]/.test(text);
}

/** Leaves out what may differ between two honest answers. */
function identityOf(reply: Reply): string {
  if (reply.kind === 'disc') return JSON.stringify({ ...reply.value, number: 0 });
  if (reply.kind === 'genlock') return JSON.stringify({ ...reply.value, cycles: 0 });
  return JSON.stringify(reply.value);
}

function tooNoisy(open: readonly Command[]): SextantError {
  const examples = open.slice(0, 3).map(formatCommand).join(', ');
  return new SextantError(
    'garbled',
    `The line is too noisy to read the tracker: ${countOf(open.length, 'query', 'queries')} ` +
      `(${examples}) never got the same answer twice.`,
    'Reseat or shorten the cable, or use a lower baud rate or Ethernet.',
  );
}
