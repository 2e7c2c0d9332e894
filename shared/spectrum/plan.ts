import { badInput } from '../common/errors';
import { countOf, printable } from '../common/text';
import { BANDS, type Band } from '../wireless/bands';
import type { ChannelScore } from './scores';

export interface ChannelPlan {
  /** One for each receiver, best first. Empty where there are too few to choose from. */
  channels: number[];
  warnings: string[];
}

/** In points of score: a neighbour is worse than light interference, but better than a busy Wi-Fi network. */
const ADJACENT_COST = 25;
const POOR_SCORE = 70;

/** The best set of channels that has none of `avoided`, which neighbouring systems use. Takes scores best first. */
export function planChannels(
  scores: readonly ChannelScore[],
  receivers: number,
  avoided: readonly number[] = [],
): ChannelPlan {
  const free = scores.filter(({ channel }) => !avoided.includes(channel));
  if (free.length < receivers)
    return {
      channels: [],
      warnings: [`Too few channels for ${countOf(receivers, 'receiver')}: ${free.length} measured and free.`],
    };

  // At most 12,870 sets, so all are tried.
  let best = { channels: [] as number[], worth: -Infinity };
  function extend(channels: number[], worth: number, from: number): void {
    if (channels.length === receivers) {
      if (worth > best.worth) best = { channels, worth };
      return;
    }
    free.slice(from, free.length - (receivers - channels.length) + 1).forEach(({ channel, score }, index) => {
      const neighbours = [...channels, ...avoided].filter((other) => Math.abs(other - channel) === 1).length;
      extend([...channels, channel], worth + score - ADJACENT_COST * neighbours, from + index + 1);
    });
  }
  extend([], 0, 0);

  const { channels } = best;
  const taken = [...channels, ...avoided];
  const crowded = channels.filter((channel) => taken.some((other) => Math.abs(other - channel) === 1));
  const poor = free.filter(({ channel, score }) => channels.includes(channel) && score < POOR_SCORE);
  const warn = (text: string, list: number[]): string[] => (list.length > 0 ? [`${text}: ${list.join(', ')}.`] : []);
  return {
    channels,
    warnings: [
      ...warn('Next to another channel in use', crowded),
      ...warn(
        'Expect interference on',
        poor.map(({ channel }) => channel),
      ),
    ],
  };
}

/** Reads a list such as "3, 4". */
export function parseChannels(text: string, band: Band): number[] {
  const { channels, label } = BANDS[band];
  return (text.match(/[^\s,;]+/g) ?? []).map((word) => {
    if (/^\d+$/.test(word) && channels.includes(Number(word))) return Number(word);
    throw badInput(
      `"${printable(word, 12)}" is not a ${label} channel (${channels[0] ?? 0} to ${channels.at(-1) ?? 0}).`,
    );
  });
}
