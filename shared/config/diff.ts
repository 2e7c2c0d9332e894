import { allClose, fixed } from '../common/numbers';
import { countOf } from '../common/text';
import { distance, normalize } from '../common/vector';
import type { Disc } from '../protocol/disc';
import { allFieldsOf, isField, sameValue, type Field, type Setting } from './fields';
import { readBackTolerance } from './setting-spec';
import type { Settings } from './settings';

export interface SettingChange {
  /** The field's id. */
  id: string;
  label: string;
  /** Undefined where the tracker cannot report it. */
  before?: string;
  after: string;
}

export type DiscChange =
  | { kind: 'added'; id: number; before?: undefined; after: Disc }
  | { kind: 'removed'; id: number; before: Disc; after?: undefined }
  | { kind: 'changed'; id: number; before: Disc; after: Disc; movedM: number };

export interface Differences {
  settings: SettingChange[];
  discs: DiscChange[];
}

export const NO_DIFFERENCES: Differences = { settings: [], discs: [] };

/** The fields that `wanted` names and `held` does not match. */
export function differingFields(held: Settings, wanted: Settings): Field[] {
  return differingSettings(held, wanted).filter(isField);
}

/** The same, with those of the radios. */
export function differingSettings(held: Settings, wanted: Settings): Setting[] {
  return allFieldsOf(wanted).filter((field) => {
    const value = field.get(wanted);
    return value !== undefined && !sameValue(field, field.get(held), value);
  });
}

export function diffSettings(held: Settings, wanted: Settings): Differences {
  const settings = differingSettings(held, wanted).map((field) => {
    const before = field.get(held);
    const { id, label, spec } = field;
    return {
      id,
      label,
      before: before === undefined ? undefined : spec.describe(before),
      after: spec.describe(field.get(wanted)),
    };
  });
  return { settings, discs: wanted.discs ? diffDiscs(held.discs ?? [], wanted.discs) : [] };
}

export function isSame({ settings, discs }: Differences): boolean {
  return settings.length === 0 && discs.length === 0;
}

/** Discs are matched by hardware ID, because real firmware garbles their numbers. */
export function diffDiscs(held: readonly Disc[], wanted: readonly Disc[]): DiscChange[] {
  const unmatched = new Map<number, Disc[]>();
  for (const disc of held) unmatched.set(disc.id, [...(unmatched.get(disc.id) ?? []), disc]);

  const changes: DiscChange[] = [];
  for (const after of wanted) {
    const { id } = after;
    const before = unmatched.get(id)?.shift();
    if (!before) changes.push({ kind: 'added', id, after });
    else if (!sameDisc(before, after))
      changes.push({ kind: 'changed', id, before, after, movedM: distance(before.position, after.position) });
  }
  for (const before of [...unmatched.values()].flat()) changes.push({ kind: 'removed', id: before.id, before });
  return changes.sort((a, b) => a.id - b.id);
}

/** Positions read back with 4 decimals and normals with 2, possibly scaled to unit length. */
function sameDisc(held: Disc, wanted: Disc): boolean {
  const sameNormal = [wanted.normal, normalize(wanted.normal)].some((normal) =>
    allClose(held.normal, normal, readBackTolerance(2)),
  );
  return sameNormal && allClose(held.position, wanted.position, readBackTolerance(4));
}

export function describeDisc({ position, normal }: Disc): string {
  return `${position.map((value) => fixed(value, 4)).join(', ')} m, normal ${normal.map((value) => fixed(value, 2)).join(', ')}`;
}

/** "2 settings changed, 18 discs added". */
export function summarizeDifferences({ settings, discs }: Differences): string {
  const parts = (['added', 'changed', 'removed'] as const).flatMap((kind) => {
    const count = discs.filter((change) => change.kind === kind).length;
    return count > 0 ? [`${countOf(count, 'disc')} ${kind}`] : [];
  });
  if (settings.length > 0) parts.unshift(`${countOf(settings.length, 'setting')} changed`);
  return parts.join(', ') || 'no differences';
}
