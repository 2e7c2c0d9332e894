import { hasCode, SextantError } from '#shared/common/errors';
import { repliesOfKind } from '#shared/protocol/replies';
import { commandsFor, type Ability, type Profile, type ReplyName } from '#shared/wireless/profile';
import { matchReplies, portStateFrom, type RadioState } from '#shared/wireless/radio-state';
import type { Values } from '#shared/wireless/template';
import type { Operation } from '../runtime/operation-control';
import type { Tracker } from '../tracker/tracker';

const MAX_READINGS = 6;

/** Sends one of the profile's commands and returns the replies as text. */
export async function runAbility(
  { channel }: Tracker,
  profile: Profile | undefined,
  ability: Ability,
  { signal }: Operation,
  patienceMs?: number,
): Promise<string[]> {
  const replies = await channel.exchange(commandsFor(ability, profile), { signal, patienceMs });
  const [refusal] = repliesOfKind(replies, 'command-error');
  if (refusal)
    throw new SextantError(
      'unsupported',
      `The tracker refused ${refusal.value.command}.`,
      'The profile may be for other firmware.',
    );
  return replies.slice(0, -1).map(({ text }) => text);
}

/** What the profile can read, each part confirmed by a second reading. An observer may send none of its commands. */
export async function readRadios(
  tracker: Tracker,
  profile: Profile | undefined,
  operation: Operation,
): Promise<RadioState> {
  if (!profile || tracker.target.observeOnly) return {};
  const read = async (ability: Ability, reply: ReplyName): Promise<Values[] | undefined> => {
    if (!profile.commands[ability] || !profile.replies[reply]) return undefined;
    const heard = new Set<string>();
    for (let reading = 0; reading < MAX_READINGS; reading++) {
      const lines = await runAbility(tracker, profile, ability, operation).catch((error: unknown) => {
        if (hasCode(error, 'timeout')) return [];
        throw error;
      });
      const rows = matchReplies(profile, reply, lines).map(({ values }) => values);
      if (rows.length > 0 && heard.has(JSON.stringify(rows))) return rows;
      heard.add(JSON.stringify(rows));
    }
    return undefined;
  };
  const anonymous = (await read('readMode', 'mode'))?.[0]?.anonymous;
  return {
    mode: anonymous === undefined ? undefined : anonymous ? 'anonymous' : 'normal',
    ports: (await read('readPorts', 'port'))?.flatMap((values) => portStateFrom(values, profile)),
    volume: (await read('readVolume', 'volume'))?.[0]?.volume,
  };
}
