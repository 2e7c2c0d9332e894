import { SextantError } from '../common/errors';
import { fixed } from '../common/numbers';
import type { Disc } from '../protocol/disc';
import { formatOf, FORMATS } from './formats';
import { idOf, placeDiscs } from './placement';
import { readScriptDiscs } from './script-discs';
import { openSource, readSurvey, type Source } from './source';
import type { Answers } from './survey';

export interface ReadOptions {
  answers?: Answers;
  /** Hears each of the reader's warnings. Whatever reads a file for a user passes them on. */
  onWarning?: (warning: string) => void;
}

/** The file is a survey, whose points become discs only through an import. */
export class IncompleteDiscs extends SextantError {
  constructor(name: string) {
    super(
      'bad-input',
      `${name} does not give each disc a normal and an ID.`,
      'Import it as a survey, or use "sextant convert".',
    );
  }
}

/** Any file that gives each disc an ID and a normal. Faults of the constellation itself are left for the checks. */
export async function readConstellation(
  bytes: Uint8Array,
  name: string,
  options?: ReadOptions,
): Promise<readonly Disc[]> {
  return discsIn(await openSource(bytes, name), options);
}

export function discsIn(source: Source, { answers, onWarning }: ReadOptions = {}): readonly Disc[] {
  const { points, warnings } = readSurvey(source, answers);
  for (const warning of warnings) onWarning?.(warning);
  // These are in the tracker's terms already, so even a value that an import would refuse reaches the checks.
  if (source.discs) return source.discs.map(({ id, position, normal }) => ({ id, position, normal }));
  if (formatOf(source) === FORMATS.script) return readScriptDiscs(source.lines).discs;
  if (!points.every((point) => point.normal && idOf(point) !== undefined)) throw new IncompleteDiscs(source.name);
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
