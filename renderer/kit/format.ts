const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function formatTime(isoTime: string): string {
  return DATE_AND_TIME.format(new Date(isoTime));
}

/** 1:02:03, or 2:03. */
export function formatDuration(seconds: number): string {
  const twoDigits = (value: number): string => String(Math.floor(value % 60)).padStart(2, '0');
  const minutes =
    seconds >= 3600 ? `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}` : Math.floor(seconds / 60);
  return `${minutes}:${twoDigits(seconds)}`;
}

export function formatSize(bytes: number): string {
  const [unit, divisor] = bytes >= 1e9 ? ['GB', 1e9] : bytes >= 1e6 ? ['MB', 1e6] : ['kB', 1e3];
  return `${(bytes / divisor).toFixed(1)} ${unit}`;
}
