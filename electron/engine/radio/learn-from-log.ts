import { command, formatCommand } from '#shared/protocol/commands';
import { learn } from '#shared/wireless/learn';
import type { EngineContext } from '../engine-context';
import { readCommandLog } from '../tracker/lists';

type LearnArguments = Parameters<typeof learn>;

/** A harmless query that no other program sends, which shows in the log where a lesson began. */
const LOG_MARK = command('MCF', 1999);

export async function markLog({ connection }: EngineContext): Promise<void> {
  await connection.beside(({ channel }) => channel.exchange([LOG_MARK]));
  connection.isLogMarked = true;
}

/** Learns from what the tracker's command log holds since the last mark. */
export function learnFromLog(
  { connection, profiles }: EngineContext,
  lesson: LearnArguments[0],
  changes: LearnArguments[1],
): Promise<ReturnType<typeof learn>> {
  return connection.beside(async (tracker, operation) => {
    const log = (await readCommandLog(tracker, operation)).map((entry) => entry.command);
    const sinceMark = log.slice(log.lastIndexOf(formatCommand(LOG_MARK)) + 1);
    const learned = learn(lesson, changes, sinceMark, await profiles.for(tracker.identity));
    connection.isLogMarked = false;
    return learned;
  });
}
