import { join } from 'node:path';
import { sample } from '#test/support/environment';

const FIRST = ['5001', 1.204, 0.615, 2.731];
const FIRST_EAST_FIRST = ['5001', 0.615, 1.204, 2.731];

/**
 * Files as technicians have them, each with one point whose name, north, east and height are known. `answers` are all
 * that may be asked. A name with a folder is a real sample.
 */
export const FIELD_FILES = [
  { file: 'header-shift.txt', answers: { units: 'm' }, point: FIRST_EAST_FIRST, count: 3 },
  {
    file: 'name-with-space.txt',
    answers: { columns: 'pnezd', units: 'm' },
    point: ['Disc 1', 1.204, 0.615, 2.731],
    count: 3,
  },
  { file: 'gsi-setups.gsi', point: ['5001', 2.8161, 0.446, 2.9028], warning: /S1.*S2|S2.*S1/ },
  { file: 'gsi-zero-shot.gsi', point: ['5001', 20, 11.414, 2.914], count: 1, warning: /RO/ },
  { file: 'nikon-no-station.raw', point: ['5001', 1.9851, 1.4422, 2.7689] },
  { file: 'outward-strip.txt', point: ['5001', -0.9144, -1.5, 2.95], count: 15 },
  { file: 'unit-in-title.csv', point: ['5002', 0.9144, 0.6096, 2.794], count: 3 },
  { file: 'ids-renumbered.csv', point: ['6001', 0.5, 0.6, 2.8], count: 3 },
  { file: 'order-in-header.txt', answers: { units: 'm' }, point: FIRST_EAST_FIRST, count: 2 },
  { file: 'hidden-row.xlsx', point: ['5003', 1.829, 0.6, 2.8], count: 3, warning: /4.*hidden|hidden.*4/ },
  { file: 'gsi-short-word.gsi', point: ['5001', 2.3817, 1.2135, 1.362] },
  {
    file: 'text-between-rows.txt',
    answers: { columns: 'penzd', units: 'm' },
    point: FIRST_EAST_FIRST,
    count: 3,
    warning: /SETUP/,
  },
  { file: 'units-row.csv', point: ['5002', 0.914, 0.61, 2.8], count: 3 },
  { file: 'nikon-compass.raw', point: ['5001', 2.345, 1.3539, 2.7915] },
  { file: 'sdr-header.sdr', point: FIRST },
  { file: 'sdr-station-no-height.sdr', point: ['5001', 2.5338, 0.9222, 2.7951], warning: /height/ },
  { file: 'unknown-format.rw5', point: FIRST, count: 2 },
  { file: 'vrui.cfg', point: ['5002', 0.9144, 0.5, 2.7], count: 3 },
  { file: 'constellations/VTCaveIS900.txt', point: ['5002', 0.3163, -1.4887, 3.137], count: 18 },
  { file: 'constellations/VTWallIS900.txt', point: ['5004', -0.9342, -1.4468, 2.243], count: 9 },
  { file: 'surveys/nikon_raw_v200.tops', point: ['2', -1.1243, 8.9093, -0.3999] },
  { file: 'surveys/RILIEVO.gsi', point: ['102', -2.5172, 4.4996, -0.3067] },
  { file: 'surveys/sokkia_sdr33.tops', point: ['31', 509.97, 937.274, 20.053], isFar: true },
  { file: 'surveys/coords.gsi', point: ['9001', 173419.641, 698460.332, -0.092], isFar: true },
];

export function pathOf(context, file) {
  return file.includes('/') ? sample(context, file) : join('test/fixtures/field-files', file);
}
