import { distance } from '#shared/common/vector';
import { diffDiscs } from '#shared/config/diff';
import { fieldsOf, sameValue, type Field } from '#shared/config/fields';
import type { Settings } from '#shared/config/settings';
import type { Disc } from '#shared/protocol/disc';

/** What is remembered of one tracker, as seen from the address at which a unit now answers. */
export interface Memory {
  key: string;
  wasHere: boolean;
  /** What it may hold now: as last seen, as left unsaved, and as a restart would bring back. */
  states: readonly Settings[];
  /** The two ends of a send that was cut short. */
  interrupted?: { before: Settings; wanted: Settings };
  /**
   * How the unit relates to a live view that was never put back. `marked`: it has output lists that only Sextant sets.
   * `plain`: it has what the view left, but any program might have set that. `gone`: it has none of it.
   */
  liveView?: 'marked' | 'plain' | 'gone';
  /** The user has said that a unit here, holding just this, is this tracker. */
  isVouchedFor: boolean;
}

export interface Likeness {
  key: string;
  verdict: 'same' | 'unsure' | 'other';
  /** Among trackers that all seem the same, a higher rank is a better reason to choose one. */
  rank: number;
}

type DiscLikeness = 'equal' | 'edited' | 'similar' | 'both-blank' | 'one-blank' | 'different';

/** Drivers set these at every start, so they say nothing about which unit it is. */
const SET_BY_DRIVERS = /\.(outputList|format|outputMode|units|timeUnits|serial)$/;
/** With this many settings changed, the same discs may be a second room built to the same design. */
const MANY_SETTINGS = 3;
/** The share of discs that are untouched in a constellation that was only edited. */
const EDITED_SHARE = 0.75;
/** A new survey of the same room moves a disc by less than this. */
const RESURVEY_M = 0.05;

/** Whether a unit that holds `held` is the remembered tracker. The protocol has no serial number to ask for. */
export function likenessOf(held: Settings, memory: Memory): Likeness {
  const { key, wasHere, interrupted, liveView } = memory;
  const states = [...memory.states, ...(interrupted ? [interrupted.before, interrupted.wanted] : [])];
  const changed = changedFields(held, states);
  const verdict = memory.isVouchedFor ? 'same' : verdictOn(compareDiscs(held, states, memory), changed, memory);
  const isAsLeft = wasHere && changed.length === 0;
  const reasons = [isAsLeft, memory.isVouchedFor, liveView === 'marked'];
  return { key, verdict, rank: reasons.lastIndexOf(true) + 1 };
}

function verdictOn(discs: DiscLikeness, changed: Field[], { wasHere, liveView }: Memory): Likeness['verdict'] {
  const isUnchanged = changed.length === 0;
  const isMarked = liveView === 'marked';
  const sameIf = (isSure: boolean): Likeness['verdict'] => (isSure ? 'same' : 'unsure');
  switch (discs) {
    case 'equal': {
      if (changed.some(({ id }) => id === 'system.ipAddress')) return 'unsure';
      if (isMarked) return 'same';
      if (!wasHere) return sameIf(isUnchanged && liveView !== 'gone');
      // Undoing a plain live view on the wrong unit would stop another program's stream.
      return sameIf(liveView === 'plain' ? isUnchanged : changed.length < MANY_SETTINGS);
    }
    case 'edited':
      return sameIf(isMarked || (wasHere && isUnchanged && liveView !== 'plain'));
    case 'similar':
      return wasHere || isMarked ? 'unsure' : 'other';
    case 'both-blank':
    case 'one-blank':
      if (!wasHere && !isMarked) return 'other';
      return sameIf(isUnchanged && discs === 'both-blank');
    case 'different':
      return 'other';
  }
}

function compareDiscs({ discs }: Settings, states: readonly Settings[], memory: Memory): DiscLikeness {
  const { interrupted, wasHere } = memory;
  const known = states.map((state) => state.discs ?? []).filter((each) => each.length > 0);
  const { before, wanted } = interrupted ?? {};
  const wasReplacingDiscs = diffDiscs(before?.discs ?? [], wanted?.discs ?? []).length > 0;
  if (!discs?.length) {
    const wasBlank = states.length === 0 || states.some((state) => state.discs?.length === discs?.length);
    return wasBlank || (wasReplacingDiscs && wasHere && discs) ? 'both-blank' : 'one-blank';
  }
  if (known.length === 0) return 'one-blank';
  if (known.some((each) => diffDiscs(each, discs).length === 0)) return 'equal';

  // A constellation that was half written holds some of the old discs, some of the new, and perhaps a mangled one.
  const fromEitherEnd = countEqual(discs, before?.discs ?? []) + countEqual(discs, wanted?.discs ?? []);
  if (wasReplacingDiscs && fromEitherEnd >= Math.max(1, discs.length - 1)) return 'equal';

  const isEdited = (each: readonly Disc[]): boolean =>
    countEqual(discs, each) >= EDITED_SHARE * Math.max(discs.length, each.length);
  if (known.some(isEdited)) return 'edited';
  const isSimilar = (each: readonly Disc[]): boolean =>
    countNear(discs, each) >= Math.min(discs.length, each.length) / 2;
  return known.some(isSimilar) ? 'similar' : 'different';
}

function countEqual(discs: readonly Disc[], others: readonly Disc[]): number {
  return discs.length - diffDiscs(others, discs).filter(({ kind }) => kind !== 'removed').length;
}

/** Hardware IDs alone prove nothing, since most sites count theirs from 5001. */
function countNear(discs: readonly Disc[], others: readonly Disc[]): number {
  const positions = new Map(others.map(({ id, position }) => [id, position]));
  return discs.filter(({ id, position }) => {
    const other = positions.get(id);
    return other !== undefined && distance(position, other) < RESURVEY_M;
  }).length;
}

/** The settings that hold a value which this tracker was not known to have. */
function changedFields(held: Settings, states: readonly Settings[]): Field[] {
  return fieldsOf(held).filter((field) => {
    const value = field.get(held);
    const isLeased = field.id === 'system.ipAddress' && held.system.ethernetMode === 'dhcp';
    if (value === undefined || isLeased || SET_BY_DRIVERS.test(field.id)) return false;
    const known = states.map((state) => field.get(state)).filter((each) => each !== undefined);
    return known.length > 0 && !known.some((each) => sameValue(field, each, value));
  });
}

/** The one tracker that it is, or else those that it may be. `expectedKey` breaks a tie. */
export function choose(likenesses: readonly Likeness[], expectedKey?: string): { key?: string; mayBe: string[] } {
  const same = likenesses.filter(({ verdict }) => verdict === 'same');
  const topRank = Math.max(...same.map(({ rank }) => rank));
  const best = same.filter(({ rank }) => rank === topRank);
  const chosen = best.length === 1 ? best[0] : best.find(({ key }) => key === expectedKey);
  if (chosen) return { key: chosen.key, mayBe: [] };
  return { mayBe: likenesses.filter(({ verdict }) => verdict !== 'other').map(({ key }) => key) };
}
