import { printedDocument } from './report/document';
import { mark, note, section, table, together } from './report/parts';
import { DRAWING_WIDTH_PX, INKS } from './report/style';
import { badInput } from '../common/errors';
import { markup, type Content, type Markup } from '../common/markup';
import { fixed } from '../common/numbers';
import { countOf } from '../common/text';
import { AXIS_NAMES, PLANES } from '../constellation/planes';
import type { Site } from '../site/site';
import { isUnsurveyed } from '../site/survey-marks';
import { chainsIn, stripsIn, type Chain, type MountedStrip } from '../mounting/chains';
import { datumsOf, MOUNTING_PRECISION_M } from '../mounting/dimensions';
import { drawMounting } from '../mounting/draw-mounting';
import {
  cableFindings,
  cableLengthM,
  isBoosted,
  LIMIT_M,
  linkReachM,
  MAX_STRIPS,
  needsLongerCable,
  partsFor,
  stripLengthM,
} from '../mounting/parts-list';
import type { LengthStyle } from '../mounting/sheet';
import { viewsOf, type MountingView } from '../mounting/views';

const DRAWING_HEIGHT_PX = { plan: 720, elevation: 480 } as const;
const CABLE_PRECISION_M = 0.01;

/** A page that stands alone, to print and take up the ladder. */
export function mountingPlan(site: Site, length: LengthStyle, date: string): string {
  const chains = chainsIn(site);
  const strips = stripsIn(chains);
  if (strips.length === 0) throw badInput('The site has no strips to mount.', 'Generate a layout, or insert strips.');
  const title = site.name.trim() ? `Mounting plan: ${site.name}` : 'Mounting plan';
  return printedDocument(`${title}, ${date}`, false, [
    markup`<header><h1>${title}</h1></header>`,
    summary(site, strips.length, length),
    viewsOf(strips).map((view) => drawing(site, view, length)),
    stripSection(site, strips, length),
    together(partsSection(chains)),
    cableSection(chains, length),
  ]);
}

function summary(site: Site, stripCount: number, length: LengthStyle): Content {
  const singleCount = site.discs.length - 3 * stripCount;
  const sentences = [
    `${countOf(stripCount, 'strip')}.`,
    describeRoom(site, length),
    stripCount > MAX_STRIPS.SimTracker &&
      `A SimTracker drives only ${MAX_STRIPS.SimTracker} strips, and a VETracker ${MAX_STRIPS.VETracker} (p26).`,
    singleCount > 0 && `This plan leaves out ${countOf(singleCount, 'disc')} on no strip.`,
  ];
  return [
    markup`<p>${sentences.filter(Boolean).join(' ')}</p>`,
    site.discs.some(isUnsurveyed) &&
      markup`<p>${mark('warning', 'Not surveyed.')} Mount the strips rigidly, then survey every disc (p39, p44).</p>`,
  ];
}

function describeRoom({ room }: Site, length: LengthStyle): string {
  if (!room) return 'The site has no room, so there are no distances from walls.';
  if (room.outline) return 'The room is not square to the axes, so there are no distances from walls.';
  const sides = room.max.map((end, axis) => length.figure(end - (room.min[axis] ?? 0), CABLE_PRECISION_M));
  return (
    `The room is ${sides.join(' × ')} ${length.name} (X, Y, height). ` +
    'Facing along X, the back wall is behind you and the left wall to your left.'
  );
}

function drawing(site: Site, view: MountingView, length: LengthStyle): Markup {
  const heightPx = view.plane === 'XY' ? DRAWING_HEIGHT_PX.plan : DRAWING_HEIGHT_PX.elevation;
  return together(
    section(
      `Seen ${PLANES[view.plane].viewpoint}`,
      drawMounting(site, view, { inks: INKS, widthPx: DRAWING_WIDTH_PX, heightPx, length }),
      note(
        'Dimensions run to the dot, which is the first disc of a strip and where its cable enters. The arrow is its ' +
          'last disc. Cables are dashed. Figures that do not fit here are in the table.',
      ),
    ),
  );
}

function stripSection(site: Site, strips: readonly MountedStrip[], length: LengthStyle): Markup {
  const datums = datumsOf(site).filter((datum) => datum !== undefined);
  const figure = (metres: number): string => length.figure(metres, MOUNTING_PRECISION_M);
  const rows = strips.map(({ number, feet, discs: [first, , last] }) => {
    const ofBothEnds = (write: (disc: typeof first) => string): Markup => markup`${write(first)}<br>${write(last)}`;
    return [
      markup`<b>${number}</b>`,
      `${feet} ft`,
      ofBothEnds(({ id }) => String(id)),
      ...datums.map(({ distanceM }) => ofBothEnds(({ position }) => figure(distanceM(position)))),
      ...([0, 1, 2] as const).map((axis) => ofBothEnds(({ position }) => figure(position[axis]))),
      first.normal[2] === 1 ? 'Down' : first.normal.map((part) => fixed(part, 2)).join(', '),
    ];
  });
  return section(
    'Strips',
    note(`The first and the last disc of each, to the centre of the grill (p38), in ${length.name}. Z points down.`),
    table(['Strip', 'Length', 'Disc', ...datums.map(({ name }) => name), ...AXIS_NAMES, 'Faces'], rows),
  );
}

function partsSection(chains: readonly Chain[]): Markup {
  const rows = partsFor(chains).map(({ count, name, partNumber = 'None given', remark }) => [
    markup`<b>${count}</b>`,
    name,
    markup`<span class="mark">${partNumber}</span>`,
    remark,
  ]);
  return section(
    'Parts',
    table(['Count', 'Part', 'Part number', 'Remark'], rows),
    note('Pages are those of the IS-900 User Guide. Switch off the processor and boosters before plugging in (p47).'),
  );
}

function cableSection(chains: readonly Chain[], length: LengthStyle): Markup {
  const text = (metres: number): string => `${length.figure(metres, CABLE_PRECISION_M)} ${length.name}`;
  const chainRows = chains.map((chain) => [
    `Port ${chain.port}`,
    text(cableLengthM(chain)),
    text(cableLengthM(chain) + stripLengthM(chain)),
    isBoosted(chain) ? `${LIMIT_M.boostedChain} m or more, with boosters` : `${LIMIT_M.chain} m, without boosters`,
  ]);
  const cableRows = chains.flatMap(({ port, strips }) => strips.map((strip) => cableRow(port, strip, text)));
  return section(
    'Cables',
    together(
      cableFindings(chains).map(({ message }) => markup`<p>${mark('warning', '')} ${message}</p>`),
      table(['Chain', 'Cable', 'With the strips', 'The guide allows (p26, p96)'], chainRows),
      note(
        'Totals take the 30-ft lead. The guide does not say whether the strips count. Cable alone is judged here, ' +
          'because p30 lets 12 strips run without a booster, and with their own length those pass 24 m.',
      ),
    ),
    table(['From', 'To', 'In a straight line', 'Cable'], cableRows),
    note('Allow for the route that each cable really takes.'),
  );
}

function cableRow(port: number, strip: MountedStrip, text: (metres: number) => string): Content[] {
  const { number, link, hasBoosterBefore } = strip;
  const to = `Strip ${number}${hasBoosterBefore ? ', through a booster' : ''}`;
  if (!link) return [`Port ${port}`, to, 'Measure on site', `30 ft. Past ${LIMIT_M.lead} m it needs a booster.`];
  const standard = hasBoosterBefore ? "4 ft, and the booster's own" : '4 ft';
  const tooShort = mark('warning', `Longer than standard, by ${text(link.lengthM - linkReachM(strip))}`);
  return [`Strip ${number - 1}`, to, text(link.lengthM), needsLongerCable(strip) ? tooShort : standard];
}
