import { badInput, SextantError } from '#shared/common/errors';
import { command } from '#shared/protocol/commands';
import type { Tracker } from './tracker';

export async function lightDisc({ channel, settings }: Tracker, id: number, by: 'id' | 'number'): Promise<void> {
  const disc = settings.discs?.find((each) => each.id === id);
  if (!disc) throw badInput(`Disc ${id} is not in the tracker.`, 'Send the constellation first.');
  const replies = await channel.exchange([command('MLB', disc[by])]);
  if (replies.some(({ kind }) => kind === 'command-error'))
    throw new SextantError(
      'unsupported',
      `The tracker refused to light disc ${id} by its ${by === 'id' ? 'ID' : 'number'}.`,
      'Try the other way of naming it.',
    );
}
