import type { Vec3 } from '../common/vector';
import { recogniseStrips, type FoundStrip } from '../constellation/strip-fit';
import type { StripFeet } from '../constellation/strips';
import type { Disc } from '../protocol/disc';
import type { DiscSurvey } from './disc-survey';

/** `key` names a disc for the editor, since its ID can change or be a duplicate. */
export interface SiteDisc extends Disc {
  key: number;
  /** Absent where it is not known how the disc was measured. */
  survey?: DiscSurvey | undefined;
}

export interface Strip {
  feet: StripFeet;
  /** In the order of the chain. */
  keys: readonly [number, number, number];
}

/** The discs, and which of them are fixed to one rail. */
export interface Layout {
  discs: readonly SiteDisc[];
  strips: readonly Strip[];
}

export const EMPTY_LAYOUT: Layout = { discs: [], strips: [] };

/** A disc from outside the site, which may say how it was measured. */
export type IncomingDisc = Omit<SiteDisc, 'key'>;

export function layoutFrom(flat: readonly IncomingDisc[], firstKey = 1): Layout {
  const discs = flat.map(({ id, position, normal, survey }, index) => ({
    key: firstKey + index,
    id,
    position,
    normal,
    ...(survey && { survey }),
  }));
  return {
    discs,
    strips: recogniseStrips(discs).map(({ feet, discs: [a, b, c] }) => ({ feet, keys: [a.key, b.key, c.key] })),
  };
}

export function nextKey({ discs }: Layout): number {
  return Math.max(0, ...discs.map(({ key }) => key)) + 1;
}

/** Layouts never change, and every view asks for the strips of the same one in each frame of a drag. */
const stripsByLayout = new WeakMap<Layout, readonly FoundStrip<SiteDisc>[]>();

export function stripsOf(layout: Layout): readonly FoundStrip<SiteDisc>[] {
  const strips = stripsByLayout.get(layout) ?? lookUpStrips(layout);
  stripsByLayout.set(layout, strips);
  return strips;
}

function lookUpStrips({ discs, strips }: Layout): FoundStrip<SiteDisc>[] {
  const byKey = new Map(discs.map((disc) => [disc.key, disc]));
  return strips.flatMap(({ feet, keys }) => {
    const [a, b, c] = keys.map((key) => byKey.get(key));
    return a && b && c ? [{ feet, discs: [a, b, c] as const }] : [];
  });
}

/** The rigid pieces that hold these discs, each a whole strip or a single disc, in the order that they were named. */
export function piecesOf(layout: Layout, keys: readonly number[]): (readonly SiteDisc[])[] {
  const pieceOfKey = new Map<number, readonly SiteDisc[]>(layout.discs.map((disc) => [disc.key, [disc]]));
  for (const { discs } of stripsOf(layout)) for (const { key } of discs) pieceOfKey.set(key, discs);
  return [...new Set(keys.map((key) => pieceOfKey.get(key)))].filter((piece) => piece !== undefined);
}

export function withStripMates(layout: Layout, keys: readonly number[]): number[] {
  return piecesOf(layout, keys).flatMap((piece) => piece.map(({ key }) => key));
}

export function positionsOf(discs: readonly Disc[]): Vec3[] {
  return discs.map(({ position }) => position);
}

export function inChainOrder(discs: readonly SiteDisc[]): SiteDisc[] {
  return [...discs].sort((a, b) => a.id - b.id);
}
