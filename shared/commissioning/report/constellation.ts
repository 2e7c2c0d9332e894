import { markup, type Content } from '../../common/markup';
import { fixed } from '../../common/numbers';
import { countOf } from '../../common/text';
import { subtract } from '../../common/vector';
import { isCovered } from '../../constellation/coverage-slice';
import { drawPoints } from '../../constellation/drawing';
import { FIT_TOLERANCE_MM, fitStrip } from '../../constellation/strip-fit';
import { stripsOf } from '../../site/layout';
import { rangeOf, roomOf, type Site } from '../../site/site';
import { coverageOf } from '../../site/site-coverage';
import { mark, note, section, table } from './parts';
import { INKS } from './style';

const FINEST_STEP_M = 0.1;
const MAX_DRAWN_CELLS = 5000;
const MAX_COMPUTED_CELLS = 500_000;

export function constellationSections(site: Site): Content {
  if (site.discs.length === 0) return section('Constellation', note('The tracker holds no discs.'));
  return [drawing(site), stripFit(site), coverage(site)];
}

function drawing({ discs }: Site): Content {
  const points = discs.map(({ id, position, normal }) => ({ position, normal, label: String(id) }));
  const rows = discs.map(({ id, position, normal }) => [
    id,
    ...position.map((metres) => fixed(metres, 4)),
    normal.map((part) => fixed(part, 2)).join(', '),
  ]);
  return section(
    'Constellation',
    note(`${countOf(discs.length, 'disc')}, as read from the tracker. X is forward, Y right and Z down.`),
    drawPoints(points, 'XY', INKS, 700, 360),
    markup`<div class="pair">${drawPoints(points, 'XZ', INKS, 344, 200)}${drawPoints(points, 'YZ', INKS, 344, 200)}</div>`,
    table(['Disc', 'X, m', 'Y, m', 'Z, m', 'Direction'], rows),
  );
}

function stripFit(site: Site): Content {
  const fits = stripsOf(site).map(fitStrip);
  const looseCount = site.discs.length - 3 * fits.length;
  const rows = fits.map(({ discIds, feet, errorsMm, bowMm, isWithinTolerance }) => [
    discIds.join(', '),
    `${feet} ft`,
    ...[...errorsMm, bowMm].map((mm) => `${fixed(mm, 1)} mm`),
    isWithinTolerance ? mark('good', 'Within') : mark('warning', 'Outside'),
  ]);
  return section(
    'Strip fit',
    note(
      `Guide p129 asks for each disc within 2 to 3 mm, ` +
        `so a gap may be ${FIT_TOLERANCE_MM} mm from the strip's own spacing. ` +
        'This tests the survey within each strip, and cannot show a strip that is misplaced as a whole.',
    ),
    rows.length > 0 && table(['Discs', 'Strip', 'First gap error', 'Second gap error', 'Bow', 'Tolerance'], rows),
    looseCount > 0 && note(`Not part of any strip, and so not tested: ${countOf(looseCount, 'disc')}.`),
  );
}

function coverage(site: Site): Content {
  const { min, max } = roomOf(site);
  const size = subtract(max, min);
  const areaM2 = size[0] * size[1];
  const stepM = Math.max(
    FINEST_STEP_M,
    Math.sqrt(areaM2 / MAX_DRAWN_CELLS),
    Math.cbrt((areaM2 * size[2]) / MAX_COMPUTED_CELLS),
    Math.max(...size) / MAX_DRAWN_CELLS,
  );
  const { volume, slice, working } = coverageOf(site, stepM);
  const uncovered = slice.cells.filter((cell) => !isCovered(cell)).map(({ centre }) => centre);
  const sides = size.map((metres) => fixed(metres, 1)).join(' by ');
  const [workingPercent, volumePercent] = [working, volume].map(({ coveredShare }) => fixed(coveredShare * 100, 1));
  return section(
    'Coverage',
    markup`<p><b>${workingPercent} %</b> of the room at ${working.heightM} m above the floor,
      and <b>${volumePercent} %</b> of its volume.</p>`,
    note(
      `An estimate from geometry, for ${site.room ? 'a room' : 'the space under the discs'} of ${sides} m ` +
        `and a range of ${rangeOf(site)} m (guide p129). Shaded places are not covered at ${working.heightM} m. ` +
        'The guide sets no share to reach: check that nobody works in them.',
    ),
    drawPoints(
      site.discs.map(({ position }) => ({ position })),
      'XY',
      INKS,
      700,
      260,
      { centres: uncovered, sideM: stepM },
    ),
  );
}
