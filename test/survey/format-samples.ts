import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { GSI, NIKON, POINT_LIST, SDR, SHEET, workbook } from './fixtures';

export const VRUI = `# Two hosts
section Vrui
\tsection "cave.example"
\t\tsection IS900
\t\t\tdeviceType InterSense
\t\t\tuploadConstellationConfiguration Discs
\t\t\tsection Discs
\t\t\t\tnumTransmitters 2
\t\t\t\ttransmitterIdBase 1001
\t\t\t\tunitSize 0.0254 # inches
\t\t\t\tMCF1 (0, 24, -110), (0, 1, 1)
\t\t\t\tMCF2 (36, 24, -110), \\
\t\t\t\t     (0, 0, 2)
\t\t\t\tMCF3 (72, 24, -110), (0, 0, 1)
\t\t\t\t#MCF2 (9, 9, 9), (0, 0, 1)
\t\t\tendsection
\t\tendsection
\tendsection
\tsection wall
\t\tsection Discs
\t\t\tnumTransmitters 1
\t\t\tMCF1 (1.5, 0.25, -2), (-1, 0, 0)
\t\tendsection
\tendsection
endsection
`;

const LAND_XML =
  '<?xml version="1.0"?><LandXML><Units><Metric linearUnit="meter"/></Units><CgPoints>' +
  '<CgPoint name="5001">1.204 0.615 2.731</CgPoint><CgPoint name="A&amp;B">2 3</CgPoint></CgPoints></LandXML>';

const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'latin1');

/** Valid files for each entry of the table of formats, a byte a character. */
export const FORMAT_SAMPLES = {
  site: [fixture('formats/site-1.sextant')],
  workbook: [Buffer.from(zipSync(unzipSync(workbook(POINT_LIST)), { mtime: new Date(2020, 0) })).toString('latin1')],
  vrui: [fixture('field-files/vrui.cfg'), VRUI],
  script: ['MCC\r\nMCF1,0.1,0,-2.75,0,0,1,5001\r\nMCF2,1,0,-2.75,0,0,1,5002\r\nMCe\r\n'],
  landXml: [LAND_XML],
  rw5: [fixture('field-files/unknown-format.rw5')],
  sdr: [SDR],
  gsi: [GSI, fixture('field-files/gsi-setups.gsi')],
  nikon: [NIKON],
  table: [POINT_LIST, SHEET, 'Units: cm\nName;N;E;H\n"A";"1,5";"250";"350"\n', 'A  2.5  1.5  3.5  6" pipe\n'],
};
