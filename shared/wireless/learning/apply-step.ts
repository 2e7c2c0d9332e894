import { groupBy, unique } from './lists';
import type { Sent } from './traffic';

/** What came after one or more changes, up to the next change. */
export interface Aftermath {
  /** The last command that set something. */
  change: Sent;
  /** Without the commands that are known to be something else. */
  following: Sent[];
}

/** A program follows up within this time, and a person does not. */
const PROMPT_MS = 300;
const MAX_APPLY_COMMANDS = 3;
/** A user may press Apply twice, but what comes more often than that is a poll. */
const MAX_REPEATS = 2;
const MAX_POLL_JITTER = 0.1;

/** `places` are the indexes at which stated changes were made. Changes with nothing between them are one. */
export function aftermathsOf(
  sent: readonly Sent[],
  places: readonly number[],
  isSetting: (command: Sent) => boolean,
  isCandidate: (command: Sent) => boolean,
): Aftermath[] {
  const aftermaths: Aftermath[] = [];
  let open: Aftermath | undefined;
  for (const command of sent) {
    if (places.includes(command.index) && open?.following.length !== 0) {
      open = { change: command, following: [] };
      aftermaths.push(open);
    } else if (isSetting(command) && open?.following.length === 0) open.change = command;
    else if (isSetting(command)) open = undefined;
    else if (isCandidate(command)) open?.following.push(command);
  }
  return aftermaths;
}

/** The commands that came after every one of the changes. */
export function alwaysFollowing(aftermaths: readonly Aftermath[]): string[] {
  const counts = aftermaths.map(({ following }) => groupBy(following, ({ text }) => text));
  const texts = unique(aftermaths[0]?.following.map(({ text }) => text) ?? []);
  const followsOnce = (text: string): boolean =>
    counts.every((byText) => byText.has(text) && (byText.get(text)?.length ?? 0) <= MAX_REPEATS);
  return texts.filter(followsOnce).slice(0, MAX_APPLY_COMMANDS);
}

/** The commands that the program sent on the heels of a change, with no time for a click before them. */
export function promptlyFollowing({ change, following }: Aftermath): string[] {
  const late = following.findIndex(({ atMs }, place) => atMs - (following[place - 1] ?? change).atMs > PROMPT_MS);
  return alwaysFollowing([{ change, following: following.slice(0, late < 0 ? undefined : late) }]);
}

/** Whether the recording has the pauses of a person at work, without which promptness means nothing. */
export const hasPauses = (sent: readonly Sent[]): boolean =>
  sent.some(({ atMs }, index) => atMs - (sent[index - 1]?.atMs ?? atMs) > PROMPT_MS);

/** Whether a command came like clockwork. */
export function isPeriodic(sendings: readonly Sent[]): boolean {
  const gapsMs = sendings.slice(1).map(({ atMs }, place) => atMs - (sendings[place]?.atMs ?? 0));
  const [firstMs = 0] = gapsMs;
  return gapsMs.length > MAX_REPEATS && gapsMs.every((gapMs) => Math.abs(gapMs - firstMs) < MAX_POLL_JITTER * firstMs);
}
