import { SextantError } from '#shared/common/errors';
import type { Setting } from '#shared/config/fields';
import { repliesOfKind, type Reply } from '#shared/protocol/replies';
import { commandsFor, type Ability, type Profile, type ReplyName } from '#shared/wireless/profile';
import { matchReplies, portStateFrom, type RadioState } from '#shared/wireless/radio-state';
import type { Values } from '#shared/wireless/template';
import type { Operation } from '../runtime/operation-control';
import type { Tracker } from '../tracker/tracker';
import { exchangePatiently } from './patient-exchange';

const MAX_READINGS = 6;

/** Sends one of the profile's commands and returns the replies as text. */
export async function runAbility(
  { channel }: Tracker,
  profile: Profile | undefined,
  ability: Ability,
  { signal }: Operation,
  patienceMs?: number,
): Promise<string[]> {
  return linesOf(await channel.exchange(commandsFor(ability, profile), { signal, patienceMs }));
}

function linesOf(replies: readonly Reply[]): string[] {
  const [refusal] = repliesOfKind(replies, 'command-error');
  if (refusal)
    throw new SextantError(
      'unsupported',
      `The tracker refused ${refusal.value.command}.`,
      'The profile may be for other firmware.',
    );
  return replies.slice(0, -1).map(({ text }) => text);
}

export interface RadioReadOptions {
  /** An answer that agrees with this need not come twice. */
  expected?: RadioState;
  /** The radios were just changed, so the tracker may fall silent at any moment. */
  isBusy?: boolean;
  /** A query that the tracker refuses leaves its part unread, and is no error. */
  toleratesRefusal?: boolean;
}

const QUERIES = { mode: 'readMode', port: 'readPorts', volume: 'readVolume' } as const satisfies Partial<
  Record<ReplyName, Ability>
>;
type Part = keyof typeof QUERIES;

function hasQuery(part: Part, profile: Profile | undefined): boolean {
  return !!profile?.commands[QUERIES[part]] && !!profile.replies[part];
}

export function canRead({ id }: Setting, profile: Profile | undefined): boolean {
  return (Object.keys(QUERIES) as Part[]).some((part) => id.startsWith(`radio.${part}`) && hasQuery(part, profile));
}

/** What the profile can read, each part confirmed by a second reading. An observer may send none of its commands. */
export async function readRadios(
  tracker: Tracker,
  profile: Profile | undefined,
  { signal }: Operation,
  { expected, isBusy, toleratesRefusal }: RadioReadOptions = {},
): Promise<RadioState> {
  if (!profile || tracker.target.observeOnly) return {};
  const hear = async (part: Part): Promise<Values[]> => {
    const queries = commandsFor(QUERIES[part], profile);
    const replies = await (isBusy
      ? exchangePatiently(tracker, queries)
      : tracker.channel.tryExchange(queries, { signal }));
    if (!replies || (toleratesRefusal && repliesOfKind(replies, 'command-error').length > 0)) return [];
    return matchReplies(profile, part, linesOf(replies)).map(({ values }) => values);
  };
  const read = async <Value>(
    part: Part,
    known: Value | undefined,
    valueOf: (rows: Values[]) => Value | undefined,
  ): Promise<Value | undefined> => {
    if (!hasQuery(part, profile)) return undefined;
    const heard = new Set([JSON.stringify(known)]);
    for (let reading = 0; reading < MAX_READINGS; reading++) {
      const rows = await hear(part);
      const value = rows.length > 0 ? valueOf(rows) : undefined;
      if (value !== undefined && heard.has(JSON.stringify(value))) return value;
      heard.add(JSON.stringify(value));
    }
    return undefined;
  };
  return {
    mode: await read('mode', expected?.mode, ([row]) => (row?.anonymous ? 'anonymous' : 'normal')),
    ports: await read('port', expected?.ports, (rows) => rows.flatMap((row) => portStateFrom(row, profile))),
    volume: await read('volume', expected?.volume, ([row]) => row?.volume),
  };
}
