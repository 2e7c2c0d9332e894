import { cross, length, normalize, subtract } from '../common/vector';
import { stripsOf, type Layout, type SiteDisc } from './layout';

/** Discs in the order of their IDs. There is at least one. */
export type Run = readonly [SiteDisc, ...SiteDisc[]];

/** The strips and single discs on one port, in the order of the cable. */
export interface Chain {
  port: number;
  pieces: readonly Run[];
}

const IDS_PER_PORT = 1000;
const IN_LINE_WITHIN_M = 0.15;

export const lastOf = (run: Run): SiteDisc => run.at(-1) ?? run[0];

/** Every view asks for the chains of the same layout in each frame of a drag. */
const chainsByLayout = new WeakMap<Layout, readonly Chain[]>();

/** An ID is the port times 1000 plus the place along the cable (guide p41), so the IDs tell how it is wired. */
export function chainsOf(layout: Layout): readonly Chain[] {
  const chains = chainsByLayout.get(layout) ?? traceChains(layout);
  chainsByLayout.set(layout, chains);
  return chains;
}

function traceChains(layout: Layout): Chain[] {
  const strips = stripsOf(layout).map(({ discs: [a, b, c] }): Run => (a.id <= c.id ? [a, b, c] : [c, b, a]));
  const onStrips = new Set(strips.flat());
  const singles = layout.discs.filter((disc) => !onStrips.has(disc)).map((disc): Run => [disc]);
  const piecesByPort = new Map<number, Run[]>();
  for (const piece of [...strips, ...singles].sort((a, b) => a[0].id - b[0].id)) {
    const port = Math.floor(piece[0].id / IDS_PER_PORT);
    const pieces = piecesByPort.get(port) ?? [];
    pieces.push(piece);
    piecesByPort.set(port, pieces);
  }
  return [...piecesByPort].map(([port, pieces]) => ({ port, pieces }));
}

/** Each strip whose IDs count up one by one, and every other disc alone. */
export function numberedPiecesOf(layout: Layout): Run[] {
  const countsUp = (piece: Run): boolean => piece.every(({ id }, place) => id === piece[0].id + place);
  return chainsOf(layout)
    .flatMap(({ pieces }) => pieces)
    .flatMap((piece) => (countsUp(piece) ? [piece] : piece.map((disc): Run => [disc])));
}

/** Pieces joined for as long as they carry on in one straight line and their IDs carry on counting. */
export function rowsOf(layout: Layout): Run[] {
  const rows: [SiteDisc, ...SiteDisc[]][] = [];
  for (const piece of numberedPiecesOf(layout)) {
    const row = rows.at(-1);
    if (row && carriesOn(row, piece)) row.push(...piece);
    else rows.push([...piece]);
  }
  return rows;
}

function carriesOn(row: Run, piece: Run): boolean {
  const end = lastOf(row);
  if (piece[0].id !== end.id + 1) return false;
  const way = normalize(subtract(lastOf(piece).position, row[0].position));
  const offLineM = ({ position }: SiteDisc): number => length(cross(way, subtract(position, row[0].position)));
  return offLineM(end) < IN_LINE_WITHIN_M && offLineM(piece[0]) < IN_LINE_WITHIN_M;
}
