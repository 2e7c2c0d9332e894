import { ORIGIN, subtract } from '../common/vector';
import { SONIFRAME_STRIPS } from '../constellation/layouts';
import { chainDiscs, DOWN, STRIP_SPACING_M, type StripFeet } from '../constellation/strips';
import { extract, insert } from './edits';
import { EMPTY_LAYOUT, layoutFrom, type Layout } from './layout';

/** A part to insert. Its own origin goes where the user clicks. */
export interface Template {
  name: string;
  layout: Layout;
}

function strip(feet: StripFeet): Template {
  return {
    name: `${feet}-ft strip`,
    layout: layoutFrom(
      chainDiscs([{ feet, centre: [0, STRIP_SPACING_M[feet], 0], direction: [0, 1, 0], normal: DOWN }]),
    ),
  };
}

/** No figures are public for the SoniWing or the L-Frame. Owners retrieve theirs and save it as a template. */
export const BUILT_IN_TEMPLATES: readonly Template[] = [
  strip(6),
  strip(4),
  strip(2),
  { name: 'SoniPod', layout: layoutFrom([{ id: 1, position: ORIGIN, normal: DOWN }]) },
  { name: 'SoniFrame', layout: layoutFrom(chainDiscs(SONIFRAME_STRIPS)) },
];

/** Its first disc becomes its origin. */
export function templateFrom(name: string, layout: Layout, keys: readonly number[]): Template {
  const part = extract(layout, keys);
  return { name, layout: insert(EMPTY_LAYOUT, part, subtract(ORIGIN, part.discs[0]?.position ?? ORIGIN)) };
}
