import { countOf } from '#shared/common/text';
import { quoteBytes } from '#shared/diagnostics/probe';
import { command } from '#shared/protocol/commands';
import { MAX_DISCS, type NumberedDisc } from '#shared/protocol/disc';
import { repliesOfKind } from '#shared/protocol/replies';
import type { Tracker } from '../tracker/tracker';
import type { Answer, Asker } from './asker';
import { asAssumed, differs, fromAnswer, fromLength, unknown, type Verdict, type Verdicts } from './verdicts';

const DISC_RECORD_BYTES = 70;

/** How the constellation is listed, held against the tracker's answers for single discs. */
export async function probeDiscs({ settings, timing }: Tracker, asker: Asker): Promise<Verdicts> {
  const list = await asker.ask(command('MCF'), timing.quietMs);
  const listed = discsIn(list);
  const known = settings.discs ?? [];
  const afterList = await askAfter(listed, asker);
  const afterAll = known.length > listed.length ? await askAfter(known, asker) : afterList;
  return {
    'list-complete': completeness(list, afterList, settings.discs),
    'list-in-time': timeliness(list),
    'list-readable': readability(list),
    'unset-slot': unsetSlot(afterAll),
    'disc-numbers': numbering(listed),
    'disc-record': fromLength('disc record', repliesOfKind(list.replies, 'disc')[0], DISC_RECORD_BYTES),
  };
}

function discsIn(answer: Answer | undefined): NumberedDisc[] {
  return repliesOfKind(answer?.replies ?? [], 'disc')
    .map(({ value }) => value)
    .filter(({ id }) => id !== -1);
}

function hasSoundNumbers(discs: readonly NumberedDisc[]): boolean {
  return discs.every(({ number }, index) => number > (discs[index - 1]?.number ?? 0) && number <= MAX_DISCS);
}

/** Asks for the slot behind the last of these discs, if there is one. */
async function askAfter(discs: readonly NumberedDisc[], asker: Asker): Promise<Answer | undefined> {
  const last = hasSoundNumbers(discs) ? (discs.at(-1)?.number ?? 0) : discs.length;
  return last < MAX_DISCS ? asker.ask(command('MCF', last + 1)) : undefined;
}

function completeness(list: Answer, next: Answer | undefined, proved: readonly NumberedDisc[] | undefined): Verdict {
  if (list.outcome === 'refused') return fromAnswer(list);
  const listedCount = discsIn(list).length;
  const lists = `MCF lists ${countOf(listedCount, 'disc')}`;
  if (proved && proved.length > listedCount) return differs(`${lists}, but the last reading found ${proved.length}.`);
  const [unlisted] = discsIn(next);
  if (next && unlisted) return differs(`${lists}, but ${next.query} holds another, with ID ${unlisted.id}.`);
  if (!proved || next?.outcome !== 'answered') return unknown(`${lists}, and nothing proves that those are all.`);
  return asAssumed(`${lists}, and ${next.query} is unset.`);
}

function timeliness({ replies, lateCount }: Answer): Verdict {
  if (repliesOfKind(replies, 'disc').length === 0) return unknown('No disc was listed.');
  return lateCount > 0
    ? differs(`${lateCount} of the ${replies.length} records of MCF came after the reply to the next query.`)
    : asAssumed('The whole list came before the reply to the next query.');
}

function readability({ replies }: Answer): Verdict {
  const [unreadable] = repliesOfKind(replies, 'other');
  if (unreadable) return differs(`A record of the list cannot be read: ${quoteBytes(unreadable.text)}.`);
  return repliesOfKind(replies, 'disc').length > 0
    ? asAssumed('Every record that was heard can be read.')
    : unknown('No disc was listed.');
}

function unsetSlot(answer: Answer | undefined): Verdict {
  if (!answer) return unknown('The last slot holds a disc.');
  if (answer.outcome !== 'answered') return fromAnswer(answer);
  const [disc] = discsIn(answer);
  if (!disc) return asAssumed(`${answer.query} is unset, and answers with ID -1.`);
  return disc.id > 0
    ? unknown(`${answer.query} holds a disc, so no unset slot was seen.`)
    : differs(`${answer.query} answers with ID ${disc.id} instead of -1.`);
}

function numbering(listed: readonly NumberedDisc[]): Verdict {
  if (listed.length === 0) return unknown('No disc was listed.');
  if (hasSoundNumbers(listed)) return asAssumed('The discs are listed with rising numbers.');
  const examples = listed.slice(0, 3).map(({ number }) => number);
  return differs(`The numbers in the list are not those of its slots. It starts with ${examples.join(', ')}.`);
}
