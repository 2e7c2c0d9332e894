import type { TrackerError } from '#shared/api/diagnostics';
import { hasCode, SextantError } from '#shared/common/errors';
import { command, formatCommand, type Command } from '#shared/protocol/commands';
import { describeSystemError } from '#shared/protocol/error-codes';
import { repliesOfKind, type Reply, type ReplyValue } from '#shared/protocol/replies';
import type { Operation } from '../runtime/operation-control';
import type { Tracker } from './tracker';

async function askForList({ channel }: Tracker, query: Command, { signal }: Operation): Promise<Reply[]> {
  const ask = (): Promise<Reply[]> => channel.exchange([query], { signal });
  const replies = await ask().catch((error: unknown) => {
    if (hasCode(error, 'timeout')) return ask();
    throw error;
  });
  if (replies.some(({ kind }) => kind === 'command-error'))
    throw new SextantError(
      'unsupported',
      `This tracker refuses ${formatCommand(query)}.`,
      'Its firmware may be too old.',
    );
  return replies;
}

export async function readErrors(tracker: Tracker, operation: Operation): Promise<TrackerError[]> {
  const replies = await askForList(tracker, command('ME'), operation);
  const errors = repliesOfKind(replies, 'system-error').map(({ text, value: { code } }) => ({
    code,
    text,
    meaning: describeSystemError(code),
  }));
  const unrecognised = repliesOfKind(replies, 'other').map(({ text }) => ({
    code: '',
    text,
    meaning: 'Sextant does not know the layout of this record.',
  }));
  return [...errors, ...unrecognised];
}

export async function readCommandLog(tracker: Tracker, operation: Operation): Promise<ReplyValue<'log-entry'>[]> {
  operation.report('Fetching the command log');
  return repliesOfKind(await askForList(tracker, command('MLogSend'), operation), 'log-entry').map(
    ({ value }) => value,
  );
}
