import { create } from 'zustand';
import type { TrafficEntry } from '#shared/api/diagnostics';
import { toProblem } from '#shared/common/errors';
import { submitLine } from './console-store';

const MOST_KEPT = 100;

/** A typed line, with what the tracker or Sextant said to it. */
export interface Exchange {
  id: number;
  askedMs: number;
  answeredMs: number;
  line: string;
  /** A tab parts the tracker's words from their meaning. */
  answers: string[];
  hasFailed: boolean;
}

/** Oldest first. */
export const useExchanges = create<{ exchanges: Exchange[] }>(() => ({ exchanges: [] }));

let lastId = 0;

export async function converse(line: string): Promise<void> {
  const askedMs = Date.now();
  const outcome = await submitLine(line).then(
    (answers) => ({ answers, hasFailed: false }),
    (error: unknown) => {
      const { message, remedy = '' } = toProblem(error);
      return { answers: [`${message} ${remedy}`], hasFailed: true };
    },
  );
  if (outcome.answers.length === 0) return;
  const exchange = { id: ++lastId, askedMs, answeredMs: Date.now(), line, ...outcome };
  useExchanges.setState(({ exchanges }) => ({ exchanges: [...exchanges, exchange].slice(-MOST_KEPT) }));
}

/** Whether an exchange already shows this piece of traffic. */
export function isShownBy({ askedMs, answeredMs, line, answers }: Exchange, { timeMs, text }: TrafficEntry): boolean {
  if (timeMs < askedMs || timeMs > answeredMs) return false;
  return text === line || answers.some((answer) => answer.startsWith(`${text.trimEnd()}\t`));
}
