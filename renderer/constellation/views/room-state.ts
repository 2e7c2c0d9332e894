import type { Vec3 } from '#shared/common/vector';
import { sceneryOf, type Scenery } from '#shared/site/scenery';
import type { Site } from '#shared/site/site';

// What the room's shapes and their labels must agree on.

export const AXES_M = 0.6;
/** Larger than life, or a station would be a speck in a hall. */
export const STATION_M = 0.36;

/** Where each live station is drawn at present. */
export const drawnStations = new Map<number, { position: Vec3; isTracking: boolean }>();

const sceneries = new WeakMap<Site, Scenery | undefined>();

/** The same object for as long as the site is the same. */
export function sceneryFor(site: Site): Scenery | undefined {
  if (!sceneries.has(site)) sceneries.set(site, sceneryOf(site));
  return sceneries.get(site);
}
