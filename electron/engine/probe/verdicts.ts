import { quoteBytes, type ProbeCheck } from '#shared/diagnostics/probe';
import type { Reply } from '#shared/protocol/replies';
import type { Answer } from './asker';

export type Verdict = Omit<ProbeCheck, 'code'>;

/** By the code of the check. */
export type Verdicts = Record<string, Verdict>;

export const asAssumed = (detail: string): Verdict => ({ result: 'as-assumed', detail });
export const differs = (detail: string): Verdict => ({ result: 'differs', detail });
export const unknown = (detail: string): Verdict => ({ result: 'unknown', detail });

export function fromAnswer({ query, outcome, replies }: Answer): Verdict {
  const text = quoteBytes(replies[0]?.text ?? '');
  switch (outcome) {
    case 'answered':
      return asAssumed(`${query} is answered with ${text}.`);
    case 'refused':
      return differs(`${query} is refused with ${text}.`);
    case 'unreadable':
      return differs(`${query} is answered in a form that Sextant cannot read: ${text}.`);
    case 'silent':
      return differs(`${query} gets no answer that Sextant can read.`);
    case 'too-new':
      return unknown(`${query} is newer than this firmware, and was not asked.`);
  }
}

/** Lengths include the CR and LF, as in the guide. */
export function fromLength(what: string, reply: Reply | undefined, assumedBytes: number): Verdict {
  if (!reply) return unknown(`No ${what} was heard.`);
  const bytes = reply.text.length + 2;
  return bytes === assumedBytes
    ? asAssumed(`The ${what} has ${bytes} bytes.`)
    : differs(`The ${what} has ${bytes} bytes instead of ${assumedBytes}: ${quoteBytes(reply.text)}.`);
}
