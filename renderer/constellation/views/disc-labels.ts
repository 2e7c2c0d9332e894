import { lastOf, numberedPiecesOf, rowsOf, type Run } from '#shared/site/chain';
import type { Layout, SiteDisc } from '#shared/site/layout';
import { ABOVE, BELOW, LEFT, RIGHT, type Label, type LabelPlacer, type Place, type Side, type Spot } from './labels';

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
  const runs = runsOf(layout, detail);
  labels.placeAll(
    detail.name === 'discs'
      ? runs.flatMap((run) => singleLabels(run, spots, tagged))
      : runs.filter((run) => !run.every(({ key }) => tagged.includes(key))).map((run) => rangeLabel(run, spots)),
  );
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

/** The way that a run goes in the view, to the nearest side. */
function headingOf(run: Run, spots: DiscSpots): Side {
  const from = spots.get(run[0].key)?.at;
  const to = spots.get(lastOf(run).key)?.at;
  if (!from || !to) return RIGHT;
  const [across, down] = [to[0] - from[0], to[1] - from[1]];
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
  const sides = [...flanksOf(heading), heading, opposite(heading)];
  return run
    .filter(({ key }) => !tagged.includes(key))
    .map((disc) => ({ text: String(disc.id), places: placesBy(disc, spots, sides) }));
}

/** A strip is named at its middle. A longer row is named at an end, where no other row is in the way. */
function rangeLabel(run: Run, spots: DiscSpots): Label {
  const heading = headingOf(run, spots);
  const atMiddle = placesBy(run[Math.floor(run.length / 2)], spots, flanksOf(heading));
  const atEnds = [...placesBy(run[0], spots, [opposite(heading)]), ...placesBy(lastOf(run), spots, [heading])];
  return {
    text: run.length > 1 ? `${run[0].id}–${lastOf(run).id}` : String(run[0].id),
    places: run.length > 3 ? [...atEnds, ...atMiddle] : [...atMiddle, ...atEnds],
  };
}
