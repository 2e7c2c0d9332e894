const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function formatTime(isoTime: string): string {
  return DATE_AND_TIME.format(new Date(isoTime));
}

/** For the names of files: 2026-01-31. */
export function today(): string {
  return new Date().toLocaleDateString('sv');
}
