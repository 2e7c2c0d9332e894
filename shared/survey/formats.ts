import { badInput } from '../common/errors';
import type { Disc } from '../protocol/disc';
import { splitRows, type Row } from './cells';
import { FORMAT_LABELS, type FormatLabel } from './format-labels';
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

export interface Format extends FormatLabel {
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

/** How each format is recognised and read. The first that matches a file is its format. */
export const FORMATS = {
  site: {
    ...FORMAT_LABELS.site,
    matches: ({ discs }) => discs !== undefined,
    read: (source) => surveyOf('Site file', source),
  },
  workbook: {
    ...FORMAT_LABELS.workbook,
    matches: ({ sheets }) => sheets !== undefined,
    read: readChosenSheet,
  },
  vrui: {
    ...FORMAT_LABELS.vrui,
    matches: ({ lines }) => isVrui(lines),
    read: ({ lines }, answers) => readVrui(lines, answers),
  },
  script: {
    ...FORMAT_LABELS.script,
    matches: ({ lines }) => isScript(lines),
    read: ({ lines }) => surveyOf('Configuration script', readScriptDiscs(lines)),
  },
  landXml: {
    ...FORMAT_LABELS.landXml,
    matches: ({ lines }) => isLandXml(lines),
    read: ({ lines }, answers) => readLandXml(lines, answers),
  },
  rw5: {
    ...FORMAT_LABELS.rw5,
    matches: ({ lines }) => isRw5(lines),
    read: ({ lines }, answers) => readRw5(lines, answers),
  },
  sdr: {
    ...FORMAT_LABELS.sdr,
    matches: ({ lines }) => isSdr(lines),
    read: ({ lines }) => readSdr(lines),
  },
  gsi: {
    ...FORMAT_LABELS.gsi,
    matches: ({ lines }) => isGsi(lines),
    read: ({ lines }) => readGsi(lines),
  },
  nikon: {
    ...FORMAT_LABELS.nikon,
    matches: ({ lines }) => isNikon(lines),
    read: (source, answers) => readNikon(rowsOf(source), answers),
  },
  table: {
    ...FORMAT_LABELS.table,
    matches: () => true,
    read(source, answers) {
      refuseUnreadFormat(source.name, { lines: source.lines });
      return readTable(rowsOf(source), answers);
    },
  },
} satisfies Record<keyof typeof FORMAT_LABELS, Format>;

const ALL_FORMATS: readonly Format[] = Object.values(FORMATS);

export function formatOf(source: Source): Format {
  return ALL_FORMATS.find(({ matches }) => matches(source)) ?? FORMATS.table;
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
