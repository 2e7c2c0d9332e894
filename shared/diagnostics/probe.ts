import { countOf } from '../common/text';

export interface ProbeCheck {
  /** Stable, for programs to branch on. */
  code: string;
  /** `unknown` where the answers do not show it, or no query could. */
  result: 'as-assumed' | 'differs' | 'unknown';
  detail: string;
}

/** Which of Sextant's assumptions about the firmware one unit meets. */
export interface ProbeReport {
  model: string;
  firmware: string;
  checks: ProbeCheck[];
  /** By query, all that came back to those whose layout is unpublished. One character stands for one byte. */
  raw: Record<string, string>;
}

const RESULT_ORDER: ProbeCheck['result'][] = ['differs', 'unknown', 'as-assumed'];

export function differencesFirst(checks: readonly ProbeCheck[]): ProbeCheck[] {
  return RESULT_ORDER.flatMap((wanted) => checks.filter(({ result }) => result === wanted));
}

export function summarizeProbe({ model, firmware, checks }: ProbeReport): string {
  const [differing = 0, unknown, met] = RESULT_ORDER.map(
    (wanted) => checks.filter(({ result }) => result === wanted).length,
  );
  return `${model}, firmware ${firmware}: ${countOf(differing, 'difference')}, ${unknown} unknown, ${met} as assumed.`;
}

/** In quotes, with every byte visible. */
export function quoteBytes(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, (byte) => `\\u${byte.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function describeProbe(report: ProbeReport): string[] {
  const codeWidth = Math.max(...report.checks.map(({ code }) => code.length));
  const checks = differencesFirst(report.checks).map(
    ({ code, result, detail }) => `${result.padEnd(10)}  ${code.padEnd(codeWidth)}  ${detail}`,
  );
  const answers = Object.entries(report.raw).map(
    ([query, text]) => `${query}: ${text ? quoteBytes(text) : 'no answer'}`,
  );
  return [...checks, '', ...answers, '', summarizeProbe(report)];
}
