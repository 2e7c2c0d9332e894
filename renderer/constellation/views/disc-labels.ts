import { lastOf, numberedPiecesOf, rowsOf, type Run } from '#shared/site/chain';
import type { Layout, SiteDisc } from '#shared/site/layout';
import {
  ABOVE,
  BELOW,
  CORNERS,
  LEFT,
  RIGHT,
  type Label,
  type LabelPlacer,
  type Place,
  type Side,
  type Spot,
} from './labels';

/** Where each disc is drawn, by its key. One that is behind the camera has no spot. */
export type DiscSpots = ReadonlyMap<number, Spot>;

/** From fine to coarse, each with the square pixels that it needs for every disc. */
const DETAILS = [
  { name: 'discs', areaPx: 2300 },
  { name: 'strips', areaPx: 1250 },
  { name: 'rows', areaPx: 0 },
] as const;
type Detail = (typeof DETAILS)[number];

/** Labels may lie this far outside the discs, which gives a single line of discs an area too. */
const SURROUND_PX = 60;
/** A detail is kept until the room for it has changed by this factor, so that it does not flicker at its limit. */
const STICKINESS = 1.2;
/** Of a larger selection, only the disc that was picked last is sure of a label. */
const MAX_TAGS = 6;
const DISCS_PER_STRIP = 3;
const LONG_ROW_PX = 100;
/** What an ID needs between the end of a row and the edge of the view. */
const END_LABEL_PX = 38;

const lastDetails = new WeakMap<CanvasRenderingContext2D, Detail>();
const runsByLayout = new WeakMap<Layout, Partial<Record<Detail['name'], readonly Run[]>>>();

/** Keeps every label that follows off the discs. */
export function avoidDiscs(
  labels: LabelPlacer,
  { discs }: Layout,
  spotOf: (disc: SiteDisc) => Spot | undefined,
): DiscSpots {
  const spots = new Map<number, Spot>();
  for (const disc of discs) {
    const spot = spotOf(disc);
    if (!spot) continue;
    spots.set(disc.key, spot);
    labels.avoid(spot);
  }
  return spots;
}

/** Tags the selected discs, and names the rest by row, by strip or one by one, as the zoom leaves room. */
export function labelDiscs(
  labels: LabelPlacer,
  layout: Layout,
  spots: DiscSpots,
  selection: { keys: readonly number[]; colour: string },
): void {
  const tagged = selection.keys.length > MAX_TAGS ? selection.keys.slice(-1) : selection.keys;
  for (const { key, id } of layout.discs.filter((disc) => tagged.includes(disc.key))) {
    const spot = spots.get(key);
    if (spot) labels.tag(String(id), spot, selection.colour);
  }
  const detail = detailFor(spots, lastDetails.get(labels.context));
  lastDetails.set(labels.context, detail);
  const labelsOf = detail.name === 'discs' ? singleLabels : runLabels;
  labels.placeAll(runsOf(layout, detail).flatMap((run) => labelsOf(run, spots, tagged, labels)));
}

function detailFor(spots: DiscSpots, last: Detail | undefined): Detail {
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { at } of spots.values()) {
    bounds.left = Math.min(bounds.left, at[0]);
    bounds.right = Math.max(bounds.right, at[0]);
    bounds.top = Math.min(bounds.top, at[1]);
    bounds.bottom = Math.max(bounds.bottom, at[1]);
  }
  const areaPx = ((bounds.right - bounds.left + SURROUND_PX) * (bounds.bottom - bounds.top + SURROUND_PX)) / spots.size;
  const fits = (detail: Detail): boolean => areaPx * (detail === last ? STICKINESS : 1) >= detail.areaPx;
  return DETAILS.find(fits) ?? DETAILS[0];
}

function runsOf(layout: Layout, { name }: Detail): readonly Run[] {
  const known = runsByLayout.get(layout);
  const runs = known?.[name] ?? (name === 'rows' ? rowsOf(layout) : numberedPiecesOf(layout));
  runsByLayout.set(layout, { ...known, [name]: runs });
  return runs;
}

/** From a run's first disc to its last, in pixels across and down. */
function stepOf(run: Run, spots: DiscSpots): [number, number] {
  const from = spots.get(run[0].key)?.at;
  const to = spots.get(lastOf(run).key)?.at;
  return from && to ? [to[0] - from[0], to[1] - from[1]] : [0, 0];
}

/** The way that a run goes in the view, to the nearest side. */
function headingOf(run: Run, spots: DiscSpots): Side {
  const [across, down] = stepOf(run, spots);
  if (Math.abs(down) > Math.abs(across)) return down > 0 ? BELOW : ABOVE;
  return across < 0 ? LEFT : RIGHT;
}

/** The two sides that are clear of the rail. */
const flanksOf = ([across]: Side): Side[] => (across === 0 ? [RIGHT, LEFT] : [ABOVE, BELOW]);
const opposite = ([across, down]: Side): Side => [-across, -down] as Side;

function placesBy(disc: SiteDisc | undefined, spots: DiscSpots, sides: readonly Side[]): Place[] {
  const spot = disc && spots.get(disc.key);
  return spot ? sides.map((side) => ({ spot, side })) : [];
}

function singleLabels(run: Run, spots: DiscSpots, tagged: readonly number[]): Label[] {
  const heading = headingOf(run, spots);
  const sides = [...flanksOf(heading), heading, opposite(heading), ...CORNERS];
  return run
    .filter(({ key }) => !tagged.includes(key))
    .map((disc) => ({ text: String(disc.id), places: placesBy(disc, spots, sides) }));
}

/** A long row has an ID beyond each end, where it cannot be read as the next row's. Others have their range. */
function runLabels(run: Run, spots: DiscSpots, tagged: readonly number[], labels: LabelPlacer): Label[] {
  const [first, last] = [run[0], lastOf(run)];
  const heading = headingOf(run, spots);
  const atStart = placesBy(first, spots, [opposite(heading)]);
  const atEnd = placesBy(last, spots, [heading]);
  const endLabel = ({ key, id }: SiteDisc, places: Place[]): Label[] =>
    tagged.includes(key) ? [] : [{ text: String(id), places }];
  if (run.length === 1) return singleLabels(run, spots, tagged);
  const text = `${first.id}–${last.id}`;
  if (run.length > DISCS_PER_STRIP && Math.hypot(...stepOf(run, spots)) > LONG_ROW_PX) {
    const isEndInView = [...atStart, ...atEnd].some(({ spot }) => labels.isInView(spot.at, END_LABEL_PX));
    if (isEndInView) return [...endLabel(first, atStart), ...endLabel(last, atEnd)];
    return [{ text, places: run.flatMap((disc) => placesBy(disc, spots, flanksOf(heading))) }];
  }
  const atMiddle = placesBy(run[Math.floor(run.length / 2)], spots, [...flanksOf(heading), ...CORNERS]);
  return [{ text, places: [...atMiddle, ...atStart, ...atEnd] }];
}
