import { fromBytes } from '../common/text';

/** A format that Sextant knows by sight only. */
export interface UnreadFormat {
  name: string;
  /** A sentence that says what to export. */
  exportInstead: string;
  /** `lines` is empty where the file is not text. */
  matches: (file: { bytes: Uint8Array; lines: readonly string[] }) => boolean;
}

const SAMPLE_LINES = 200;
const POINT_LIST = 'a point list (.csv with name, northing, easting and height)';

/** Distance, two angles and their units: "?+00064702m0968990+1360970g". */
const GTS_2_SHOT = /\?[-+]\d{8}[mf]\d{7}[-+]\d{7}[dgm]/;
/** Three coordinates: "y+000012345m+000023456m" or "W+000012345+000023456+000001200m". */
const GTS_2_COORDINATES = /_\+[^_]{1,20}_ ?[A-Za-z][-+]\d{8,11}m?[-+]\d{8,11}/;
/** "UNITS   M,D", "STN     1,1.500,". */
const GTS_7_RECORD = /^\s*(UNITS\s+[MF],[DG]\s*$|(STN|BKB|XYZ|SD|HD|HV)\s+[^\s,]+,\s*[-\d.]+\s*(,|$))/;
/** "For M5|Adr 00001|TI  START", and its sisters R4 and R5. */
const M5_RECORD = /^\s*For[ _](M5|R4|R5)\s*\|/;
/** The older Rec 500: "   0007      508 0863    X       77.688 Y       -91.484". */
const REC_500_RECORD = /^ {3}\d{4} .{27,29}[XYDE] +-?\d+\.\d+ (Y|X|Hz) /;
/** "5=101": a label and its value. */
const GEODIMETER_RECORD = /^\s*\d{1,3}=[^=]*$/;
/** Station or point number, then horizontal angle or northing. */
const GEODIMETER_LABELS = [/^\s*(2|5|62)=/, /^\s*(1?7|21|37)=/];
const COMPOUND_FILE_MARK = '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1';

export const UNREAD_FORMATS: readonly UnreadFormat[] = [
  {
    name: 'Topcon GTS-2xx download',
    exportInstead: `Open it in Topcon Link or MAGNET Office, and export LandXML or ${POINT_LIST}.`,
    matches: ({ lines }) => {
      const data = lines.slice(0, SAMPLE_LINES).map(gtsBlockData).join('');
      return GTS_2_SHOT.test(data) || GTS_2_COORDINATES.test(data);
    },
  },
  {
    name: 'Topcon GTS-7',
    exportInstead: `Open it in Topcon Link or MAGNET Office, and export LandXML or ${POINT_LIST}.`,
    matches: ({ lines }) => countIn(lines, /^\s*GTS-[67]00\s+v/i) > 0 || countIn(lines, GTS_7_RECORD) >= 2,
  },
  {
    name: 'Zeiss or Trimble M5',
    exportInstead: `Download the job in the Nikon or SDR33 format, or export ${POINT_LIST}.`,
    matches: ({ lines }) => countIn(lines, M5_RECORD) + countIn(lines, REC_500_RECORD) > 0,
  },
  {
    name: 'Leica IDEX',
    exportInstead: `Export the job as GSI, as LandXML or as ${POINT_LIST}.`,
    matches: ({ lines }) =>
      countIn(lines, /^\s*HEADER\s*$/) > 0 && countIn(lines, /^\s*END (UNITS|HEADER|DATABASE)\b/) > 0,
  },
  {
    name: 'Geodimeter job or area',
    exportInstead: `Open it in the instrument's office program, and export LandXML or ${POINT_LIST}.`,
    matches: ({ lines }) =>
      countIn(lines, GEODIMETER_RECORD) >= 3 && GEODIMETER_LABELS.every((label) => countIn(lines, label) > 0),
  },
  {
    name: 'DXF drawing',
    exportInstead: `Export the points from the CAD program as LandXML or as ${POINT_LIST}.`,
    matches: ({ bytes, lines }) =>
      head(bytes).startsWith('AutoCAD Binary DXF') ||
      lines.slice(0, SAMPLE_LINES).some((text, at) => text.trim() === 'SECTION' && lines[at - 1]?.trim() === '0'),
  },
  {
    // A password turns an .xlsx file into the same kind of container.
    name: 'Excel 97-2003 workbook (.xls)',
    exportInstead: 'Save it as .xlsx without a password, or as .csv.',
    matches: ({ bytes }) => head(bytes).startsWith(COMPOUND_FILE_MARK),
  },
  {
    name: 'OpenDocument spreadsheet (.ods)',
    exportInstead: 'Save it as .xlsx or .csv.',
    matches: ({ bytes }) =>
      /^(PK|<\?xml)/.test(head(bytes)) && head(bytes).includes('application/vnd.oasis.opendocument.spreadsheet'),
  },
];

function head(bytes: Uint8Array): string {
  return fromBytes(bytes.subarray(0, 4096));
}

function countIn(lines: readonly string[], pattern: RegExp): number {
  return lines.slice(0, SAMPLE_LINES).filter((text) => pattern.test(text)).length;
}

/** Blocks split numbers, so their framing and their four check digits go before they are joined. */
function gtsBlockData(text: string): string {
  // eslint-disable-next-line no-control-regex -- the framing is made of control codes
  return text.replace(/\x02|\d{4}\x03/g, '');
}
