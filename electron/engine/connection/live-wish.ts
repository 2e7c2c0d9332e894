import type { LiveDetail } from '#shared/api/live';
import type { Settings } from '#shared/config/settings';

/** When viewers differ, the first of these that is wished for applies to all. */
const PRECEDENCE = ['as-found', 'full', 'full-unless-streaming', 'pose'] as const;

/** What a viewer asks for. `full-unless-streaming` only listens to a stream that Sextant did not start. */
export type LiveWish = LiveDetail | 'full-unless-streaming';

export function prevailingWish(wishes: readonly LiveWish[]): LiveWish | undefined {
  return PRECEDENCE.find((wish) => wishes.includes(wish));
}

export function detailFor(wish: LiveWish, usersSettings: Settings): LiveDetail {
  if (wish !== 'full-unless-streaming') return wish;
  return usersSettings.system.outputMode === 'continuous' ? 'as-found' : 'full';
}
