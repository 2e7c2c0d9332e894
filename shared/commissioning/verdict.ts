/**
 * - `warn`: it passed, and something deserves a look. An inference never does worse than this.
 * - `incomplete`: too little was measured to say.
 */
export type Grade = 'pass' | 'warn' | 'fail' | 'incomplete';

export interface Verdict {
  grade: Grade;
  /** Whole sentences, the one that decided the grade first. There is always at least one. */
  reasons: string[];
}

const WORST_FIRST: readonly Grade[] = ['fail', 'incomplete', 'warn', 'pass'];

export const pass = (reason: string): Verdict => ({ grade: 'pass', reasons: [reason] });
export const warn = (reason: string): Verdict => ({ grade: 'warn', reasons: [reason] });
export const fail = (reason: string): Verdict => ({ grade: 'fail', reasons: [reason] });
export const incomplete = (reason: string): Verdict => ({ grade: 'incomplete', reasons: [reason] });

/** The worst grade, with all the reasons. A criterion that has nothing to say gives false. */
export function worstOf(first: Verdict, ...others: readonly (Verdict | false | undefined)[]): Verdict {
  const verdicts = [first, ...others].filter((verdict) => typeof verdict === 'object');
  const sorted = WORST_FIRST.flatMap((grade) => verdicts.filter((verdict) => verdict.grade === grade));
  return { grade: (sorted[0] ?? first).grade, reasons: sorted.flatMap(({ reasons }) => reasons) };
}

export function isPassed({ grade }: Verdict): boolean {
  return grade === 'pass' || grade === 'warn';
}
