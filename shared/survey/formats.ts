import { badInput } from '../common/errors';
import type { Disc } from '../protocol/disc';
import { splitRows, type Row } from './cells';
import { isGsi, readGsi } from './gsi';
import { isLandXml, readLandXml } from './landxml';
import { isNikon, readNikon } from './nikon';
import { pointOfDisc } from './placement';
import { isRw5, readRw5 } from './rw5';
import { isScript, readScriptDiscs } from './script-discs';
import { isSdr, readSdr } from './sdr';
import { onSheet, type Source } from './source-text';
import type { Answers, Survey } from './survey';
import { readTable } from './table';
import { UNREAD_FORMATS } from './unread-formats';
import { isVrui, readVrui } from './vrui';

export interface Format {
  name: string;
  /** For file dialogs and help. The content alone decides the format. */
  extensions: readonly string[];
  /** It can give each disc an ID and a normal, and so be used without an import. */
  holdsDiscs: boolean;
  matches: (source: Source) => boolean;
  read: (source: Source, answers: Answers) => Survey;
}

const rowsOf = ({ rows, lines }: Source): readonly Row[] => rows ?? splitRows(lines);

function surveyOf(
  format: string,
  { discs = [], warnings = [] }: { discs?: readonly Disc[]; warnings?: string[] },
): Survey {
  return { format, points: discs.map(pointOfDisc), warnings };
}

/** Every format of survey or constellation that is read. The first that matches a file is its format. */
export const FORMATS = {
  site: {
    name: 'Site file',
    extensions: ['sextant'],
    holdsDiscs: true,
    matches: ({ discs }) => discs !== undefined,
    read: (source) => surveyOf('Site file', source),
  },
  workbook: {
    name: 'Excel workbook',
    extensions: ['xlsx', 'xlsm'],
    holdsDiscs: true,
    matches: ({ sheets }) => sheets !== undefined,
    read: readChosenSheet,
  },
  vrui: {
    name: 'Vrui configuration',
    extensions: ['cfg'],
    holdsDiscs: true,
    matches: ({ lines }) => isVrui(lines),
    read: ({ lines }, answers) => readVrui(lines, answers),
  },
  script: {
    name: 'Configuration script',
    extensions: ['txt', 'csv', 'cfg'],
    holdsDiscs: true,
    matches: ({ lines }) => isScript(lines),
    read: ({ lines }) => surveyOf('Configuration script', readScriptDiscs(lines)),
  },
  landXml: {
    name: 'LandXML',
    extensions: ['xml'],
    holdsDiscs: false,
    matches: ({ lines }) => isLandXml(lines),
    read: ({ lines }, answers) => readLandXml(lines, answers),
  },
  rw5: {
    name: 'Carlson RW5',
    extensions: ['rw5'],
    holdsDiscs: false,
    matches: ({ lines }) => isRw5(lines),
    read: ({ lines }, answers) => readRw5(lines, answers),
  },
  sdr: {
    name: 'Sokkia SDR',
    extensions: ['sdr', 'tops'],
    holdsDiscs: false,
    matches: ({ lines }) => isSdr(lines),
    read: ({ lines }) => readSdr(lines),
  },
  gsi: {
    name: 'Leica GSI',
    extensions: ['gsi'],
    holdsDiscs: false,
    matches: ({ lines }) => isGsi(lines),
    read: ({ lines }) => readGsi(lines),
  },
  nikon: {
    name: 'Nikon RAW',
    extensions: ['raw', 'tops'],
    holdsDiscs: false,
    matches: ({ lines }) => isNikon(lines),
    read: (source, answers) => readNikon(rowsOf(source), answers),
  },
  table: {
    name: 'Point list or measurement sheet',
    extensions: ['csv', 'txt', 'tsv', 'dat', 'asc'],
    holdsDiscs: true,
    matches: () => true,
    read(source, answers) {
      refuseUnreadFormat(source.name, { lines: source.lines });
      return readTable(rowsOf(source), answers);
    },
  },
} satisfies Record<string, Format>;

export const ALL_FORMATS: readonly Format[] = Object.values(FORMATS);

export function formatOf(source: Source): Format {
  return ALL_FORMATS.find(({ matches }) => matches(source)) ?? FORMATS.table;
}

export function extensionsOf(formats: readonly Format[]): string[] {
  return [...new Set(formats.flatMap(({ extensions }) => extensions))];
}

export function refuseUnreadFormat(
  name: string,
  { bytes = new Uint8Array(), lines = [] }: { bytes?: Uint8Array; lines?: readonly string[] },
): void {
  const format = UNREAD_FORMATS.find(({ matches }) => matches({ bytes, lines }));
  if (format)
    throw badInput(`${name} is in a format that Sextant does not read: ${format.name}.`, format.exportInstead);
}

function readChosenSheet(workbook: Source, answers: Answers): Survey {
  const { source, warnings } = onSheet(workbook, answers);
  const survey = formatOf(source).read(source, answers);
  return { ...survey, warnings: [...warnings, ...survey.warnings] };
}
