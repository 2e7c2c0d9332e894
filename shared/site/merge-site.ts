import type { Site } from './site';
import { siteSchema } from './site-schema';

/** All but the name, as text. The schema puts the keys in one order. */
const drawingOf = (site: Site): string => JSON.stringify(siteSchema.safeParse({ ...site, name: '' }).data);

/**
 * Takes in what another program has changed in a site's file since `base` was read from it or written to it.
 * Discs and room only make sense together, so they come whole from one side. Undefined if both changed them.
 */
export function mergeSite(base: Site, own: Site, inFile: Site): Site | undefined {
  const name = own.name === base.name ? inFile.name : own.name;
  const [before, here, there] = [base, own, inFile].map(drawingOf);
  if (there === before || there === here) return name === own.name ? own : { ...own, name };
  return here === before ? { ...inFile, name } : undefined;
}
