import { markup, type Content } from '../../common/markup';
import { fixed } from '../../common/numbers';
import { countOf } from '../../common/text';
import { subtract } from '../../common/vector';
import { isCovered } from '../../constellation/coverage-slice';
import { drawPoints } from '../../constellation/drawing';
import { FIT_TOLERANCE_MM, fitStrip, type StripFit } from '../../constellation/strip-fit';
import { stripsOf } from '../../site/layout';
import { isFloorKnown, rangeOf, roomOf, type Site } from '../../site/site';
import { coverageOf } from '../../site/site-coverage';
import type { ReportFacts } from '../acceptance';
import { siteAsInstalled } from '../facts';
import { discMethods } from './disc-methods';
import { keyFigures, mark, note, section, sideBySide, table, together } from './parts';
import { DRAWING_WIDTH_PX, INKS } from './style';

const FINEST_STEP_M = 0.1;
const MAX_DRAWN_CELLS = 5000;
const MAX_COMPUTED_CELLS = 500_000;
/** Of more strips than this, only those outside the tolerance get a row. */
const MOST_STRIPS_LISTED = 12;
const UNCOVERED_FILL = '#f0c4c6';

export function constellationSections({ site: planned, tracker }: ReportFacts): Content {
  if (!tracker.settings.discs) return section('Constellation', note("The tracker's discs could not be read."));
  const site = siteAsInstalled(planned, tracker);
  if (site.discs.length === 0) return section('Constellation', note('The tracker holds no discs.'));
  return [together(drawing(site)), together(discMethods(planned, site)), stripFit(site), together(coverage(site))];
}

function drawing({ discs }: Site): Content {
  const points = discs.map(({ id, position, normal }) => ({ position, normal, label: String(id) }));
  return section(
    'Constellation',
    note(
      `${countOf(discs.length, 'ultrasonic disc')}, as read from the tracker and listed in appendix B. ` +
        'X is forward, Y right and Z down.',
    ),
    drawPoints(points, 'XY', INKS, DRAWING_WIDTH_PX, 280),
    sideBySide(
      ...(['XZ', 'YZ'] as const).map((plane) => drawPoints(points, plane, INKS, DRAWING_WIDTH_PX / 2 - 10, 150)),
    ),
  );
}

function stripFit(site: Site): Content {
  const fits = stripsOf(site).map(fitStrip);
  const outside = fits.filter(({ isWithinTolerance }) => !isWithinTolerance);
  const listed = fits.length > MOST_STRIPS_LISTED ? outside : fits;
  const largestMm = Math.max(...fits.flatMap(({ errorsMm, bowMm }) => [...errorsMm, bowMm].map(Math.abs)));
  const looseCount = site.discs.length - 3 * fits.length;
  return section(
    'Strip fit',
    fits.length > 0 &&
      markup`<p>Within tolerance: <b>${fits.length - outside.length} of ${countOf(fits.length, 'strip')}</b>.
        The largest error is ${fixed(largestMm, 1)} mm.</p>`,
    listed.length > 0 &&
      table(['Discs', 'Strip', 'First gap error', 'Second gap error', 'Bow', 'Tolerance'], listed.map(fitRow)),
    looseCount > 0 && markup`<p>Not part of any strip, and so not tested: ${countOf(looseCount, 'disc')}.</p>`,
    note(
      `Guide p129 asks for each disc within 2 to 3 mm, ` +
        `so a gap may be ${FIT_TOLERANCE_MM} mm from the strip's own spacing. ` +
        'This tests the survey within each strip, and cannot show a strip that is misplaced as a whole.',
    ),
  );
}

function fitRow({ discIds, feet, errorsMm, bowMm, isWithinTolerance }: StripFit): Content[] {
  return [
    discIds.join(', '),
    `${feet} ft`,
    ...[...errorsMm, bowMm].map((mm) => `${fixed(mm, 1)} mm`),
    isWithinTolerance ? mark('good', 'Within') : mark('warning', 'Outside'),
  ];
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
  const uncovered = slice.cells.filter((cell) => cell.isInRoom && !isCovered(cell)).map(({ centre }) => centre);
  const sides = size.map((metres) => fixed(metres, 1)).join(' by ');
  const percent = (share: number): string => `${fixed(share * 100, 1)} %`;
  const isKnown = isFloorKnown(site);
  const points = site.discs.map(({ position }) => ({ position }));
  const shadings = [{ centres: uncovered, sideM: stepM, fill: UNCOVERED_FILL }];
  return section(
    isKnown ? 'Estimated coverage' : 'Estimated coverage, with an assumed floor',
    !isKnown &&
      markup`<p class="absent"><b>The floor is assumed</b> to be at Z = ${fixed(max[2], 2)} m, because the site states
        none. These figures hold only if it is.</p>`,
    keyFigures([
      [
        percent(working.coveredShare),
        `of the room at ${working.heightM} m above the ${isKnown ? '' : 'assumed '}floor`,
      ],
      [percent(volume.coveredShare), 'of its volume'],
    ]),
    drawPoints(points, 'XY', INKS, DRAWING_WIDTH_PX, 220, { shadings, mayCropOrigin: true }),
    note(
      `An estimate from geometry and no measurement, for ${site.room ? 'a room' : 'the space under the discs'} of ${sides} m ` +
        `and a range of ${rangeOf(site)} m (guide p129). Shaded places are not covered at ${working.heightM} m. ` +
        'The guide sets no share to reach: check that nobody works in them.',
    ),
  );
}
