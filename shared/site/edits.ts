import { badInput } from '../common/errors';
import { angleBetweenDeg } from '../common/rotation';
import {
  centroid,
  cross,
  dot,
  length,
  normalize,
  ORIGIN,
  scale,
  squareTo,
  subtract,
  unitAlong,
  type Vec3,
} from '../common/vector';
import type { Axis } from '../constellation/planes';
import { USUAL_PORT } from '../constellation/strips';
import { MAX_DISCS } from '../protocol/disc';
import {
  nextKey,
  piecesOf,
  positionsOf,
  withStripMates,
  type IncomingDisc,
  type Layout,
  type SiteDisc,
} from './layout';
import { moveDisc, shiftBy, turnAbout, type RigidMotion } from './motion';
import { changedByHand, markedAs, withMarksOf } from './survey-marks';

// Each edit makes a new layout from an old one. Those that move things move whole strips, so none can bend a rail.

type Keys = readonly number[];
type Piece = readonly SiteDisc[];

export function replaceDiscs(layout: Layout, changed: readonly SiteDisc[]): Layout {
  const byKey = new Map(changed.map((disc) => [disc.key, disc]));
  return { strips: layout.strips, discs: layout.discs.map((disc) => byKey.get(disc.key) ?? disc) };
}

const movePiece = (piece: Piece, motion: RigidMotion): SiteDisc[] =>
  piece.map((disc) => changedByHand(disc, moveDisc(disc, motion)));
const centreOf = (piece: Piece): Vec3 => centroid(positionsOf(piece));
const axisOf = (piece: Piece): Vec3 => subtract(piece.at(-1)?.position ?? ORIGIN, piece[0]?.position ?? ORIGIN);

export function move(layout: Layout, keys: Keys, motion: RigidMotion): Layout {
  return replaceDiscs(layout, movePiece(piecesOf(layout, keys).flat(), motion));
}

/** One selected disc is its strip's pivot (guide p136). Anything more turns about its middle. */
export function pivotOf(layout: Layout, keys: Keys): Vec3 {
  return centroid(positionsOf(layout.discs.filter(({ key }) => keys.includes(key))));
}

/** Turns each strip about its middle, the short way, until it is parallel to the first. */
export function lineUp(layout: Layout, keys: Keys): Layout {
  const [reference = [], ...others] = piecesOf(layout, keys).filter((piece) => piece.length > 1);
  const turned = others.flatMap((piece) => {
    const from = axisOf(piece);
    const to = scale(axisOf(reference), Math.sign(dot(from, axisOf(reference))) || 1);
    return movePiece(piece, turnAbout(centreOf(piece), cross(from, to), angleBetweenDeg(from, to)));
  });
  return replaceDiscs(layout, turned);
}

/** Keeps their order along the axis, and leaves the first where it is. */
export function setSpacing(layout: Layout, keys: Keys, axis: Axis, spacingM: number): Layout {
  const pieces = piecesOf(layout, keys).sort((a, b) => centreOf(a)[axis] - centreOf(b)[axis]);
  const start = centreOf(pieces[0] ?? [])[axis];
  return replaceDiscs(
    layout,
    pieces.flatMap((piece, place) =>
      movePiece(piece, shiftBy(scale(unitAlong(axis), start + place * spacingM - centreOf(piece)[axis]))),
    ),
  );
}

export function setNormals(layout: Layout, keys: Keys, normal: Vec3): Layout {
  if (length(normal) === 0) throw badInput('A normal cannot be 0, 0, 0.');
  return replaceDiscs(
    layout,
    piecesOf(layout, keys)
      .flat()
      .map((disc) => ({ ...disc, normal: normalize(normal) })),
  );
}

/** A strip can only roll about its length, so its discs come as near to the point as that allows. */
export function aimNormals(layout: Layout, keys: Keys, point: Vec3): Layout {
  const aimed = piecesOf(layout, keys).flatMap((piece) => {
    const normal = normalize(squareTo(subtract(point, centreOf(piece)), axisOf(piece)));
    return length(normal) === 0 ? piece : piece.map((disc) => ({ ...disc, normal }));
  });
  return replaceDiscs(layout, aimed);
}

/** What is left of a strip becomes single discs. */
export function remove({ discs, strips }: Layout, keys: Keys): Layout {
  const gone = new Set(keys);
  return {
    discs: discs.filter(({ key }) => !gone.has(key)),
    strips: strips.filter((strip) => !strip.keys.some((key) => gone.has(key))),
  };
}

export function extract(layout: Layout, keys: Keys): Layout {
  const kept = new Set(withStripMates(layout, keys));
  return remove(
    layout,
    layout.discs.map(({ key }) => key).filter((key) => !kept.has(key)),
  );
}

/**
 * Adds a copy of `part` at the end of the list. It continues the chain and counts as placed by hand, unless it is to
 * keep its own IDs, as a survey does.
 */
export function insert(layout: Layout, part: Layout, offset: Vec3, keepsIds = false): Layout {
  if (layout.discs.length + part.discs.length > MAX_DISCS)
    throw badInput(`A constellation can have at most ${MAX_DISCS} discs.`);
  const firstKey = nextKey(layout);
  const lastId = layout.discs.length > 0 ? Math.max(...layout.discs.map(({ id }) => id)) : USUAL_PORT * 1000;
  const places = new Map(part.discs.map(({ key }, index) => [key, index]));
  const newKey = (key: number): number => firstKey + (places.get(key) ?? 0);
  const discs = part.discs.map((disc, index) => ({
    ...moveDisc(keepsIds ? disc : markedAs(disc, 'edited'), shiftBy(offset)),
    key: newKey(disc.key),
    id: keepsIds ? disc.id : lastId + 1 + index,
  }));
  const strips = part.strips.map(({ feet, keys: [a, b, c] }) => ({
    feet,
    keys: [newKey(a), newKey(b), newKey(c)] as const,
  }));
  return { discs: [...layout.discs, ...discs], strips: [...layout.strips, ...strips] };
}

/** Numbers the pieces in the order that they were selected. A strip runs from the end that was selected first. */
export function renumber(layout: Layout, keys: Keys, firstId: number): Layout {
  const entersAtFarEnd = (piece: Piece): boolean =>
    keys.find((key) => piece.some((disc) => disc.key === key)) === piece.at(-1)?.key;
  const chain = piecesOf(layout, keys).flatMap((piece) => (entersAtFarEnd(piece) ? [...piece].reverse() : piece));
  const { discs } = replaceDiscs(
    layout,
    chain.map((disc, place) => ({ ...disc, id: firstId + place })),
  );
  const idOf = new Map(discs.map(({ key, id }) => [key, id]));
  const strips = layout.strips.map(({ feet, keys: [a, b, c] }) => ({
    feet,
    keys: (idOf.get(a) ?? 0) > (idOf.get(c) ?? 0) ? ([c, b, a] as const) : ([a, b, c] as const),
  }));
  return { discs: [...discs].sort((a, b) => a.id - b.id), strips };
}

/** New positions by ID, each with its mark. Normals, strips and discs that were not surveyed again stay as they are. */
export function resurvey(layout: Layout, surveyed: readonly IncomingDisc[]): Layout {
  const measured = new Map(surveyed.map(({ id, position, survey }) => [id, { position, survey }]));
  const discs = layout.discs.map((disc) => ({ ...disc, ...measured.get(disc.id) }));
  return withMarksOf(layout, { discs, strips: layout.strips });
}
