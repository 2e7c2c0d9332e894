import { diffDiscs, differingSettings } from '#shared/config/diff';
import { allFieldsOf, isField, type Setting } from '#shared/config/fields';
import type { Settings } from '#shared/config/settings';
import { hazardOf } from '#shared/protocol/commands';

/** What a tracker should hold once some commands have been sent. */
export interface Goal {
  /** Everything, not only what was sent: one lost byte can turn a line into other commands. */
  wanted: Settings;
  /** The fields that those commands set. */
  named: readonly Setting[];
  /** The tracker beforehand. What it could report then and cannot now counts as different. */
  start: Settings;
}

/** How a reading differs from a goal. */
export interface Shortfall {
  /** Named, and not held. */
  unmet: Setting[];
  /** Named, and settled on another value as the guide allows. */
  kept: Setting[];
  /** Not named, and changed. */
  strays: Setting[];
  /** `unread`: the constellation could not be read before or now, and nothing that was heard is wrong. */
  discs: 'equal' | 'different' | 'unread';
}

export function shortfallOf(held: Settings, { wanted, named, start }: Goal): Shortfall {
  const differing = differingSettings(held, readablePart(wanted, held, start));
  const isHeld = (field: Setting): boolean => field.get(held) !== undefined;
  const isKept = (field: Setting): boolean =>
    isHeld(field) && !!field.spec.mayDiffer?.(field.get(held), field.get(wanted), field.get(start));
  const isDrift = (field: Setting): boolean =>
    isHeld(field) && !!field.spec.mayDrift?.(field.get(held), field.get(wanted));
  const missed = differing.filter((field) => includesField(named, field));
  return {
    unmet: missed.filter((field) => !isKept(field)),
    kept: missed.filter(isKept),
    strays: differing.filter((field) => !includesField(named, field) && !isDrift(field)),
    discs: compareDiscs(held, wanted, start),
  };
}

function compareDiscs(held: Settings, { discs: wanted }: Settings, start: Settings): Shortfall['discs'] {
  if (!wanted) return 'equal';
  if (held.discs) return diffDiscs(held.discs, wanted).length === 0 ? 'equal' : 'different';
  const isContradicted = diffDiscs(held.unprovedDiscs ?? [], wanted).some(({ kind }) => kind !== 'added');
  return start.discs || isContradicted ? 'different' : 'unread';
}

/** `wanted` without the values that none of the readings has. */
export function readablePart(wanted: Settings, ...readings: readonly Settings[]): Settings {
  const unreadable = allFieldsOf(wanted).filter((field) => readings.every((held) => field.get(held) === undefined));
  return unreadable.reduce((settings, field) => field.set(settings, undefined), wanted);
}

export function includesField(fields: readonly Setting[], { id }: Setting): boolean {
  return fields.some((field) => field.id === id);
}

/** The network, the serial line and the lock, which are written only when chosen. */
export function isGuarded(field: Setting): boolean {
  return isField(field) && hazardOf(field.spec.toCommand(field.spec.factory)) !== undefined;
}
