import { badInput } from '../common/errors';
import { quote } from './survey';

/*
 * A layout is a letter a column: p name, n north, e east, z height; or x, y, z in the tracker's frame, where z is down;
 * i, j, k the normal; d anything else.
 */
export const SHEET_LAYOUT = 'xyzijkp';

const LABELS: readonly (readonly [string, RegExp])[] = [
  ['n', /^(n|north|northing)$/],
  ['e', /^(e|east|easting)$/],
  ['z', /^(z|h|height|elev|elevation|el|rl|level)$/],
  ['x', /^x$/],
  ['y', /^y$/],
  ['i', /^(nx|normalx)$/],
  ['j', /^(ny|normaly)$/],
  ['k', /^(nz|normalz)$/],
  ['p', /^(p|id|name|label|no|number|(point|pt|beacon|disc|sonidisc|hardware|target)(id|name|no|number)?)$/],
];
const UNIT_SUFFIX = /[([].*|[\s_/](in[\s_])?(mm|cm|m|in|ft|feet|inch(es)?|(milli|centi)?met(re|er)s?)$/;

/** Undefined unless the cells name three coordinates. */
export function layoutOfHeader(cells: readonly string[]): string | undefined {
  const labels = cells.map((cell) =>
    cell
      .toLowerCase()
      .replace(UNIT_SUFFIX, '')
      .replace(/[^a-z]/g, ''),
  );
  const letters = labels.map((label) => LABELS.find(([, pattern]) => pattern.test(label))?.[0] ?? 'd');
  // Beside a running number, the column called ID is the name.
  const idAt = labels.findIndex((label, at) => letters[at] === 'p' && label.endsWith('id'));
  const nameAt = idAt >= 0 ? idAt : letters.lastIndexOf('p');
  const layout = letters.map((letter, at) => (letter === 'p' && at !== nameAt ? 'd' : letter)).join('');
  return hasCoordinates(layout) ? layout : undefined;
}

export function parseLayout(text: string): string {
  const layout = text.toLowerCase().replace(/[\s,]/g, '').replace('h', 'z');
  if (/^[pnezxyijkd]+$/.test(layout) && hasCoordinates(layout)) return layout;
  throw badInput(
    `${quote(text)} is not an order of columns.`,
    "Give a letter a column, such as pnezd: p name, n north, e east, z height, d other; or x, y, z in the tracker's frame.",
  );
}

function hasCoordinates(layout: string): boolean {
  return ['enz', 'xyz'].includes(
    layout
      .match(/[nezxy]/g)
      ?.sort()
      .join('') ?? '',
  );
}

export function hasNormals(layout: string): boolean {
  return ['i', 'j', 'k'].every((letter) => layout.includes(letter));
}

/** Under a header of X, Y and Z, the answer only says what X and Y mean. */
export function relabel(header: string, answer: string): string {
  if (answer.includes('x')) return header;
  const meanings = answer.match(/[ne]/g) ?? [];
  return header.replace(/[xy]/g, () => meanings.shift() ?? 'd');
}
