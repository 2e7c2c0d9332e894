import type { TrafficEntry } from './diagnostics';

const KEPT_OF_EACH_GROUP = 1000;

const groupOf = ({ kind }: TrafficEntry): string =>
  kind === 'routine' || kind === 'record' || kind === 'noise' ? kind : 'talk';

/** Bounded, and in such a way that a flood of records or polls cannot push out the commands and replies. */
export function keepRecent(entries: readonly TrafficEntry[]): TrafficEntry[] {
  const counts = new Map<string, number>();
  const isKept = (entry: TrafficEntry): boolean => {
    const count = (counts.get(groupOf(entry)) ?? 0) + 1;
    counts.set(groupOf(entry), count);
    return count <= KEPT_OF_EACH_GROUP;
  };
  return [...entries].reverse().filter(isKept).reverse();
}

export function clockTime(timeMs: number): string {
  const time = new Date(timeMs);
  return `${time.toTimeString().slice(0, 8)}.${String(time.getMilliseconds()).padStart(3, '0')}`;
}

export function formatTraffic(entries: readonly TrafficEntry[]): string {
  return entries
    .map(
      ({ timeMs, direction, text, hex }) =>
        `${clockTime(timeMs)} ${direction === 'sent' ? '>' : '<'} ${text}\t${hex}\n`,
    )
    .join('');
}
