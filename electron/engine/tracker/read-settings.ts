import { hasCode, SextantError } from '#shared/common/errors';
import { range } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { diffSettings, isSame } from '#shared/config/diff';
import { stationFields, SYSTEM_FIELDS, type Field } from '#shared/config/fields';
import { NO_SETTINGS, type Settings } from '#shared/config/settings';
import { numberDiscs, type NumberedDisc } from '#shared/protocol/disc';
import { COMMANDS } from '#shared/protocol/command-table';
import { command, formatCommand, stationCommand, type Command } from '#shared/protocol/commands';
import { repliesOfKind, type Reply } from '#shared/protocol/replies';
import { PHYSICAL_STATIONS } from '#shared/protocol/station';
import type { Operation } from '../operation';
import type { Channel } from './channel';

const LIST_DISCS = command('MCF');
const LIST_STATIONS = stationCommand('l', '*');
/** About 150 bytes, which is all that waits in the tracker unanswered. */
const QUERIES_PER_EXCHANGE = 24;
const MAX_ROUNDS = 8;
const MAX_PASSES = 6;
/** What single letters set. A query that loses its M is such letters: MU becomes U, and MCF becomes C and F. */
const STATUS_FIELDS = SYSTEM_FIELDS.filter(({ spec }) => spec.read?.query === 'S');

/**
 * Replies have no checksum, and a lost line leaves no trace. `confirmed` asks until an answer comes twice alike, and is
 * for anything that is kept or acted on. `once` is enough to check against values that are already known.
 */
export type Care = 'once' | 'confirmed';

/** The replies to each query, by its text. A rejected query has its error record, and an ignored one nothing. */
type Answers = Map<string, Reply[]>;

/**
 * Every readable setting: of stations 1 to 8, those that are on, and `alsoStations`. A tracker that restarts or takes a
 * damaged query for a command no longer holds what it said earlier in the reading, so that reading is made again.
 */
export async function readSettings(
  channel: Channel,
  care: Care,
  operation: Operation,
  alsoStations: readonly number[] = [],
): Promise<Settings> {
  let previous: Settings | undefined;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { timeoutCount } = channel;
    const settings = await readThrough(channel, care, operation, alsoStations);
    const status = await readFields(channel, STATUS_FIELDS, care, operation);
    // A poor line may never get through without a timeout. Two readings alike must then do.
    const isSteady = channel.timeoutCount === timeoutCount || (previous && isSame(diffSettings(previous, settings)));
    if (isSteady && isSame(diffSettings(settings, status))) return settings;
    previous = settings;
  }
  throw new SextantError(
    'garbled',
    "The tracker's settings kept changing while they were being read.",
    'Check its power and the cable, and that no other program is setting it up.',
  );
}

async function readThrough(
  channel: Channel,
  care: Care,
  operation: Operation,
  alsoStations: readonly number[],
): Promise<Settings> {
  const [states] = repliesOfKind(
    (await ask(channel, [LIST_STATIONS], care, operation)).get('l*') ?? [],
    'station-states',
  );
  const enabled = states?.value.flatMap((isOn, index) => (isOn ? [index + 1] : [])) ?? [];
  const stations = new Set([...range(1, PHYSICAL_STATIONS), ...enabled, ...alsoStations]);
  const settings = await readFields(
    channel,
    [...SYSTEM_FIELDS, ...[...stations].flatMap(stationFields)],
    care,
    operation,
  );

  const discs = await readDiscs(channel, care, operation);
  return discs ? { ...settings, discs } : settings;
}

/** Undefined unless the whole list could be read. Taking part of it, or silence, for the truth would lose discs. */
async function readDiscs(channel: Channel, care: Care, operation: Operation): Promise<NumberedDisc[] | undefined> {
  const listed = (await ask(channel, [LIST_DISCS], care, operation)).get('MCF') ?? [];
  if (listed.some(({ kind }) => kind !== 'disc'))
    return care === 'once' ? readDiscs(channel, 'confirmed', operation) : undefined;
  if (listed.length > 0) return withSoundNumbers(repliesOfKind(listed, 'disc').map(({ value }) => value));
  const first = (await ask(channel, [command('MCF', 1)], care, operation)).get('MCF1') ?? [];
  return repliesOfKind(first, 'disc').some(({ value }) => value.id !== -1) ? undefined : [];
}

export async function readFields(
  channel: Channel,
  fields: readonly Field[],
  care: Care,
  operation: Operation,
): Promise<Settings> {
  const queries = new Map(fields.flatMap(queryFor).map((query) => [formatCommand(query), query]));
  const replies = [...(await ask(channel, [...queries.values()], care, operation)).values()].flat();
  return fields.reduce((settings, field) => {
    const value = field.spec.read?.fromReplies(replies, field.station ?? 1);
    return value === undefined ? settings : field.set(settings, value);
  }, NO_SETTINGS);
}

function queryFor({ spec: { read }, station }: Field): Command[] {
  if (!read) return [];
  if (read.query === 'l') return [LIST_STATIONS];
  return [station === undefined ? command(read.query) : stationCommand(read.query, station)];
}

/** Real firmware can garble the numbers, in which case the order of the list stands in for them. */
function withSoundNumbers(listed: readonly NumberedDisc[]): NumberedDisc[] {
  const discs = listed.filter(({ id }) => id !== -1);
  const isSound = discs.every(({ number }, index) => number > (discs[index - 1]?.number ?? 0) && number <= 999);
  return isSound ? discs : numberDiscs(discs);
}

async function ask(channel: Channel, queries: readonly Command[], care: Care, operation: Operation): Promise<Answers> {
  const settled: Answers = new Map();
  const timesHeard = new Map<string, number>();
  let open = queries;
  for (let round = 0; round < MAX_ROUNDS && open.length > 0; round++) {
    for (const [query, replies] of await askOnce(channel, open, operation)) {
      const answer = [query, ...replies.map(identityOf)].join('\n');
      const times = (timesHeard.get(answer) ?? 0) + 1;
      timesHeard.set(answer, times);
      // No reply at all is also what a lost line looks like, so it takes more to believe it.
      if (times >= (replies.length === 0 ? 4 : care === 'once' ? 1 : 2)) settled.set(query, replies);
    }
    open = open.filter((query) => !settled.has(formatCommand(query)));
  }
  if (open.length === 0) return settled;
  const examples = open.slice(0, 3).map(formatCommand).join(', ');
  throw new SextantError(
    'garbled',
    `The line is too noisy to read the tracker: ${countOf(open.length, 'query', 'queries')} ` +
      `(${examples}) never got the same answer twice.`,
    'Reseat or shorten the cable, or use a lower baud rate or Ethernet.',
  );
}

/** Leaves out what may differ between two honest answers. */
function identityOf(reply: Reply): string {
  if (reply.kind === 'disc') return JSON.stringify({ ...reply.value, number: 0 });
  return reply.kind === 'genlock' ? JSON.stringify({ ...reply.value, cycles: 0 }) : JSON.stringify(reply.value);
}

async function askOnce(channel: Channel, queries: readonly Command[], { signal }: Operation): Promise<Answers> {
  const answers: Answers = new Map();
  for (let start = 0; start < queries.length; start += QUERIES_PER_EXCHANGE) {
    const batch = queries.slice(start, start + QUERIES_PER_EXCHANGE);
    try {
      const replies = await channel.exchange(batch, { signal });
      for (const query of batch)
        answers.set(
          formatCommand(query),
          replies.filter((reply) => isAnswerTo(query, reply)),
        );
    } catch (error) {
      if (!hasCode(error, 'timeout')) throw error;
    }
  }
  return answers;
}

function isAnswerTo(query: Command, reply: Reply): boolean {
  if (reply.kind === 'command-error') return reply.value.command.trim() === formatCommand(query);
  if (reply.kind === 'other') return query.name === 'MCF' && /^31[FM]/.test(reply.text);
  return (
    reply.kind === COMMANDS[query.name].reply && (typeof query.station !== 'number' || reply.station === query.station)
  );
}
