import { badInput } from '../common/errors';
import { quote } from './survey';

/*
 * A layout is a letter a column: p name, n north, e east, z height; or x, y, z in the tracker's frame, where z is down;
 * i, j, k the normal; d anything else.
 */

export function parseLayout(text: string): string {
  const layout = text.toLowerCase().replace(/[\s,]/g, '').replace('h', 'z');
  if (/^[pnezxyijkd]+$/.test(layout) && hasCoordinates(layout)) return layout;
  throw badInput(
    `${quote(text)} is not an order of columns.`,
    "Give a letter a column, such as pnezd: p name, n north, e east, z height, d other; or x, y, z in the tracker's frame.",
  );
}

/** The coordinates alone, such as "enz". */
export function orderOf(layout: string): string {
  return layout.replace(/[^nezxy]/g, '');
}

export function coordinateColumns(layout: string): number[] {
  return [...layout.matchAll(/[nezxy]/g)].map(({ index }) => index);
}

export function hasCoordinates(layout: string): boolean {
  return ['enz', 'xyz'].includes(orderOf(layout).split('').sort().join(''));
}

export function hasNormals(layout: string): boolean {
  return ['i', 'j', 'k'].every((letter) => layout.includes(letter));
}

/** Normals beside X, Y and Z mark the measurement sheet, which is in the tracker's frame. */
export function isSheetLayout(layout: string): boolean {
  return layout.includes('x') && hasNormals(layout);
}

/** Under a header of X, Y and Z, the answer only says what X and Y mean. */
export function relabel(header: string, answer: string): string {
  if (answer.includes('x')) return header;
  const meanings = answer.match(/[ne]/g) ?? [];
  return header.replace(/[xy]/g, () => meanings.shift() ?? 'd');
}
