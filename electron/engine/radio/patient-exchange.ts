import type { Sendable } from '#shared/protocol/commands';
import type { Reply } from '#shared/protocol/replies';
import type { Tracker } from '../tracker/tracker';

/**
 * An exchange with a tracker whose radios may keep it silent for a minute (guide p118). That silence is no fault. It
 * cannot be cancelled, since nothing could be put back before the tracker listens again. Undefined if it outlasted the
 * first wait, so that the replies were not collected.
 */
export async function exchangePatiently(
  { channel, timing }: Tracker,
  commands: readonly Sendable[],
  pauseMs?: number,
): Promise<Reply[] | undefined> {
  const giveUpMs = performance.now() + timing.radioMs;
  const patienceMs = timing.silenceMs;
  const replies = await channel.tryExchange(commands, { patienceMs, pauseMs });
  if (replies) return replies;

  // A busy unit may drop the fence, so it is asked again, but too seldom to fill its buffer.
  let silenceCount = 1;
  while (performance.now() < giveUpMs && !(await channel.probe({ patienceMs }))) silenceCount++;
  await channel.settle(timing.silenceMs);
  channel.timeoutCount -= silenceCount;
  channel.faultCount -= silenceCount;
  return undefined;
}
