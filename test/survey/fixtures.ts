import { strToU8, zipSync } from 'fflate';

export const SHEET = 'X,Y,Z,Nx,Ny,Nz,Beacon #\n1.2,0.25,-3.05,0,0,1,5001\n1.2,1.1644,-3.05,0,0,1,5002\n';
export const POINT_LIST = 'A1,10.125,20.5,3.25,disc\nA2,11.375,-20.75,3.5,disc\nA3,12.5,21.25,2.875,wall\n';

// From (10, 20, 1) with the instrument 1.5 m up: 4 m due east at 60 degrees from the zenith.
export const NIKON = `CO,Nikon RAW data format V2.00
CO,Dist Units: Metres
CO,Angle Units: DDDMMSS
CO,Coord Order: ENZ
CO,HA Raw data: HA zero to BS
MP,1,,20.000,10.000,1.000,ST
ST,1,,,,1.500,30.3000,0.0000
F1,,0.000,,0.0000,90.0000,10:00:00
*SS,2,0.000,9.000,1.0000,60.0000,10:01:00,
SS,2,0.000,4.000,59.3000,60.0000,10:02:00,
\x1a
`;

export const GSI = `110001+000000S1 84..10+00020000 85..10+00010000 86..10+00001000 88..10+00001500
110002+00000002 21.102+10000000 22.104+06000000 31..06+00040000
110003+00000003 81..01+00010000 82..00-00002500 83..00+000-----
`;

const sdr33 = (type, ...fields) => type + fields.map((field) => String(field).padStart(16)).join('');
export const SDR = [
  `\x02\n${'00NMSDR33 V04-04.02'.padEnd(40)}111111`,
  sdr33('02TP', '0001', 10, 20, 1, 1.5),
  sdr33('03NM', 0),
  sdr33('09F1', '0001', '0002', 4, 60, 90),
  '\x0312345\n',
].join('\n');

/** A sheet for each text. */
export function workbook(...csvs) {
  const cell = (text) =>
    Number.isNaN(Number(text)) ? `<c t="inlineStr"><is><t>${text}</t></is></c>` : `<c><v>${text}</v></c>`;
  const sheets = csvs.map((csv, index) => {
    const rows = csv
      .trim()
      .split('\n')
      .map((row) => `<row>${row.split(',').map(cell).join('')}</row>`);
    return [
      `xl/worksheets/sheet${index + 1}.xml`,
      strToU8(`<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`),
    ];
  });
  return zipSync(Object.fromEntries(sheets));
}
