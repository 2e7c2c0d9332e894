import type { Values } from '../template';
import type { Answer } from './answers';
import { best, groupBy, runsOf } from './lists';
import { findPortReply, type PortReply } from './port-reply';
import { kindOf, latestBefore, type ChangeKind, type Timeline } from './timeline';
import { shapeOf } from './traffic';
import { findValueReplies, type ValueReply } from './value-reply';

export interface Questioning {
  /** The answered commands that set nothing. */
  answers: readonly Answer[];
  changes: readonly Values[];
  timeline: Timeline;
  /** From each change to its apply step. In between, an answer may show the old value or the new. */
  isPending(answer: Answer): boolean;
  /** As the command that sets the volume counts. */
  volumeOffset: number | undefined;
}

/** The first and last answers between two changes stand for the rest, however long a program polls. */
const ANSWERS_AT_EACH_END = 3;

function sampled(answers: readonly Answer[], { changes, timeline }: Questioning): Answer[] {
  const byQuery = groupBy(answers, ({ text }) => text);
  const stretches = [...byQuery.values()].flatMap((own) =>
    runsOf(own, ({ index }) => latestBefore(index, changes, timeline)),
  );
  return stretches.flatMap((run) =>
    run.filter((_, place) => Math.min(place, run.length - 1 - place) < ANSWERS_AT_EACH_END),
  );
}

const found = ({ changes, timeline }: Questioning, ...kinds: ChangeKind[]): Values[] =>
  changes.filter((change) => kinds.includes(kindOf(change)) && timeline.has(change));

/** Those that are asked most often come first. */
export function portReadBacks(questioning: Questioning, isChannelHex: boolean | undefined): PortReply[] {
  const { answers, timeline } = questioning;
  const byPort = groupBy(found(questioning, 'port', 'clear'), ({ port = 0 }) => port);
  const expectedOf = (answer: Answer): Map<number, Values> => {
    const expected = new Map<number, Values>();
    for (const [port, own] of questioning.isPending(answer) ? [] : byPort) {
      const change = latestBefore(answer.index, own, timeline);
      if (change?.linkId !== undefined) expected.set(port, change);
    }
    return expected;
  };
  return [...groupBy(answers, ({ text }) => shapeOf(text)).values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((own) => findPortReply(sampled(own, questioning), { expectedOf, isChannelHex }) ?? []);
}

/** More than one is a doubt. */
export function valueReadBacks(name: 'volume' | 'anonymous', questioning: Questioning): ValueReply[] {
  const stated = found(questioning, name);
  // The first change of mode shows what the mode was before it.
  const initial = name === 'anonymous' && stated[0] ? Number(!stated[0].anonymous) : undefined;
  const expectedOf = (answer: Answer): number | undefined =>
    questioning.isPending(answer)
      ? undefined
      : (latestBefore(answer.index, stated, questioning.timeline)?.[name] ?? initial);
  const { answers, volumeOffset } = questioning;
  const byQuery = groupBy(answers, ({ text }) => text);
  const replies = [...byQuery.values()].flatMap((own) =>
    findValueReplies(name, sampled(own, questioning), { expectedOf, volumeOffset }),
  );
  return best(replies, ({ plainness }) => plainness);
}
