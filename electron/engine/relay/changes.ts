import { describeDisc, diffSettings, type Differences, type DiscChange } from '#shared/config/diff';
import type { Settings } from '#shared/config/settings';

/** What differs between two readings. A constellation that either could not read is neither changed nor equal. */
export function changesBetween(before: Settings, after: Settings): { differences: Differences; changes: string[] } {
  const hasBothConstellations = before.discs !== undefined && after.discs !== undefined;
  const differences = diffSettings(before, hasBothConstellations ? after : { ...after, discs: undefined });
  const changes = [
    ...differences.settings.map((change) => `${change.label}: ${change.before ?? 'unknown'} -> ${change.after}`),
    ...differences.discs.map(describeDiscChange),
  ];
  if (!hasBothConstellations) changes.push('Constellation: it could not be read, so it may have changed');
  return { differences, changes };
}

function describeDiscChange(change: DiscChange): string {
  if (change.kind === 'added') return `Disc ${change.id} added: ${describeDisc(change.after)}`;
  if (change.kind === 'removed') return `Disc ${change.id} removed: ${describeDisc(change.before)}`;
  return `Disc ${change.id}: ${describeDisc(change.before)} -> ${describeDisc(change.after)}`;
}
