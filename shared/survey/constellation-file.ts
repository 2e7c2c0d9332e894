import { badInput } from '../common/errors';
import { fixed } from '../common/numbers';
import type { Disc } from '../protocol/disc';
import { idOf, placeDiscs } from './placement';
import { isScript, readScriptDiscs } from './script-discs';
import { openSource, readSurvey } from './source';

/** A script, or a table that needs no questions. Faults of the constellation itself are left for the checks. */
export async function readConstellation(bytes: Uint8Array, name: string): Promise<readonly Disc[]> {
  const source = await openSource(bytes, name);
  if (isScript(source.lines)) return readScriptDiscs(source.lines);
  const { points } = readSurvey(source);
  if (!points.every((point) => point.normal && idOf(point) !== undefined))
    throw badInput(
      `${name} does not give each disc a normal and an ID.`,
      'Import it as a survey, or use "sextant convert".',
    );
  return placeDiscs(
    points,
    points.map(({ name: id }) => Number(id)),
  );
}

export function discsToCsv(discs: readonly Disc[]): string {
  const rows = discs.map(({ id, position, normal }) =>
    [...[...position, ...normal].map((value) => fixed(value, 4)), id].join(','),
  );
  return ['X (m),Y (m),Z (m),Nx,Ny,Nz,ID', ...rows].map((row) => `${row}\r\n`).join('');
}
