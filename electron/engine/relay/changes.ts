import { describeDisc, diffSettings, type Differences, type DiscChange } from '#shared/config/diff';
import { radioFieldsOf } from '#shared/config/radio-fields';
import type { Settings } from '#shared/config/settings';
import type { Ability } from '#shared/wireless/profile';
import { matchTemplate } from '#shared/wireless/template';
import type { ProfiledTracker } from '../radio/profiled-tracker';

/** What differs between two readings. A constellation that either could not read is neither changed nor equal. */
export function changesBetween(before: Settings, after: Settings): { differences: Differences; changes: string[] } {
  const hasBothConstellations = before.discs !== undefined && after.discs !== undefined;
  const differences = diffSettings(before, hasBothConstellations ? after : { ...after, discs: undefined });
  const changes = [
    ...differences.settings.map((change) => `${change.label}: ${change.before ?? 'unknown'} -> ${change.after}`),
    ...differences.discs.map(describeDiscChange),
  ];
  if (!hasBothConstellations) changes.push('Constellation: it could not be read, so it may have changed');
  const unread = radioFieldsOf(before).filter((field) => field.get(after) === undefined);
  changes.push(...unread.map(({ label }) => `${label}: it can no longer be read, so it may have changed`));
  return { differences, changes };
}

/** Whether this is one of the profile's commands for a part of the radios that has just been read. */
export function isShownByReading(text: string, { profile, radios }: ProfiledTracker): boolean {
  const abilities: Ability[] = [];
  if (radios.ports) abilities.push('readPorts', 'setPort', 'setSharedPort', 'clearPort', 'apply');
  if (radios.mode) abilities.push('readMode', 'normalMode', 'anonymousMode');
  if (radios.volume !== undefined) abilities.push('readVolume', 'setVolume');
  const templates = abilities.flatMap((ability) => profile?.commands[ability] ?? []);
  return templates.some((template) => matchTemplate(template, text) !== undefined);
}

function describeDiscChange(change: DiscChange): string {
  if (change.kind === 'added') return `Disc ${change.id} added: ${describeDisc(change.after)}`;
  if (change.kind === 'removed') return `Disc ${change.id} removed: ${describeDisc(change.before)}`;
  return `Disc ${change.id}: ${describeDisc(change.before)} -> ${describeDisc(change.after)}`;
}
