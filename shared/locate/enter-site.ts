import { badInput } from '../common/errors';
import { ORIGIN } from '../common/vector';
import { DOWN } from '../constellation/strips';
import { insert } from '../site/edits';
import { layoutFrom, type Layout } from '../site/layout';
import { isFloorKnown, type Site } from '../site/site';
import { proposeNormals } from '../survey/normals';
import { listOf } from './id-list';
import type { Location } from './location';

export interface Entered {
  site: Site;
  /** What became of all that distances do not give. */
  notes: string[];
}

export function enterLocation(site: Site, location: Location): Entered {
  const { layout, normals } = placeDiscs(site, location);
  const hasSurroundings = isFloorKnown(site) || site.targets.length > 0;
  if (!location.frame || !hasSurroundings) return { site: { ...site, ...layout }, notes: [normals] };
  const cleared = "The site's room, floor and targets were in another frame, and are cleared. Set them again.";
  return { site: { ...site, ...layout, room: undefined, floorZ: undefined, targets: [] }, notes: [normals, cleared] };
}

/** Like a re-survey: discs take their new positions by ID, and those that the site lacks are added. */
function placeDiscs(site: Layout, { discs, frame }: Location): { layout: Layout; normals: string } {
  const located = new Map(discs.map((disc) => [disc.id, disc]));
  const staying = site.discs.filter(({ id }) => !located.has(id));
  if (frame && staying.length > 0)
    throw badInput(
      `The result is in a frame of its own, and would not fit the site's ${listOf(staying.map(({ id }) => id))}.`,
      "Give three marks in the site's frame, or measure to three discs that are already surveyed.",
    );

  const drawnIds = new Set(site.discs.map(({ id }) => id));
  const added = discs.filter(({ id }) => !drawnIds.has(id)).map(({ id, position }) => ({ id, position, normal: DOWN }));
  const grown = insert(site, layoutFrom(added), ORIGIN, true);
  const moved = grown.discs.map((disc) => {
    const { position, sigmaMm } = located.get(disc.id) ?? {};
    return position ? { ...disc, position, survey: { method: 'distances' as const, sigmaMm } } : disc;
  });

  // The site's normals mean nothing in another frame.
  const keepsNormal = (id: number): boolean => !frame && drawnIds.has(id);
  if (moved.every(({ id }) => keepsNormal(id)))
    return { layout: { ...grown, discs: moved }, normals: 'Normals are kept. Check those of a strip that was turned.' };
  const proposed = proposeNormals(moved);
  const aimed = moved.map((disc, place) =>
    keepsNormal(disc.id) ? disc : { ...disc, normal: proposed.normals[place] ?? DOWN },
  );
  const lead = moved.some(({ id }) => keepsNormal(id)) ? 'Normals of new discs' : 'Normals';
  return { layout: { ...grown, discs: aimed }, normals: `${lead} are proposed. ${proposed.summary}` };
}
