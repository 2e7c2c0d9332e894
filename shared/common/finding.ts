export type Severity = 'error' | 'warning' | 'info';

export interface Finding {
  severity: Severity;
  /** Stable, for programs to branch on. */
  code: string;
  /** What was found, with its evidence. */
  message: string;
  remedy?: string;
  station?: number;
  discIds?: number[];
}

const MOST_SEVERE_FIRST: Severity[] = ['error', 'warning', 'info'];

export function bySeverity(findings: readonly Finding[]): Finding[] {
  return MOST_SEVERE_FIRST.flatMap((severity) => findings.filter((finding) => finding.severity === severity));
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

export function describeFinding({ severity, code, message, remedy }: Finding): string {
  return `${severity} [${code}] ${message}${remedy ? `\n    ${remedy}` : ''}`;
}
