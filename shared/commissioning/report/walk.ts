import { markup, type Content, type Markup } from '../../common/markup';
import { fixed } from '../../common/numbers';
import { countOf } from '../../common/text';
import { CALLOUT_PATHS, drawPoints, type Callout } from '../../constellation/drawing';
import { HEALTHY } from '../../diagnostics/findings';
import type { Disc } from '../../protocol/disc';
import type { ReportFacts } from '../acceptance';
import { stationFacts, withStationNames } from '../station-notes';
import { describeIds, describeLoss, describeShare, describeSuspects, describeWalk } from '../walk/describe';
import { judgeWalk } from '../walk/judge';
import type { WalkCell, WalkResult } from '../walk/result';
import { bullets, gradeMark, keyFigures, noFigures, note, section, timeOf, together } from './parts';
import { DRAWING_WIDTH_PX, INKS } from './style';

const MAP_HEIGHT_PX = 340;
const MOST_LOSSES_LISTED = 8;

/** From dark to white, so that they also differ in grey. */
const SQUARES = {
  weak: { fill: '#e3a23b', outline: '#fff', meaning: `Walked, TQ under ${HEALTHY.trackingPercent} %` },
  walked: { fill: '#bfe3cb', outline: '#fff', meaning: 'Walked' },
  left: { fill: '#fff', outline: INKS.muted, meaning: 'Not walked' },
} as const;
const SQUARE_KINDS = ['walked', 'weak', 'left'] as const;

const LOSS = { shape: 'cross', ink: INKS.error } as const;
const SUSPECT = { shape: 'ring', ink: INKS.warning } as const;

export function walkSection({ results, steps, tracker, record }: ReportFacts): Content {
  const title = 'Walk of the room';
  if (!results.walk) return section(title, noFigures(steps, 'walk'));
  const { result, time } = results.walk;
  const { grade, reasons } = judgeWalk(result);
  const reservations = reasons
    .filter((reason) => reason !== describeWalk(result))
    .map((reason) => withStationNames(reason, record));
  return section(
    title,
    markup`<p>${gradeMark(grade)} · ${stationFacts(record, result.station).label} was carried through the room for
      ${fixed(result.durationS, 0)} s, from ${timeOf(time)}.</p>`,
    figures(result),
    together(map(result, tracker.settings.discs ?? []), legend()),
    bullets([...new Set([...reservations, ...remarks(result)])]),
    note(
      `The working area is the floor, in squares of ${result.map.cellM} m, over which a station is in enough beams to track. ` +
        'TQ and MQ are averaged over the places walked.',
    ),
  );
}

function figures({ walkedShare, targetShare, beamCount, unenteredIds, tq, mq, losses, gaps }: WalkResult): Markup {
  const percent = (value: number | null): string => (value === null ? 'Not measured' : `${fixed(value, 0)} %`);
  const lossMeaning = gaps > 0 ? `losses seen, with ${countOf(gaps, 'gap')} in the records` : 'losses of tracking';
  return keyFigures([
    [describeShare(walkedShare), `of the working area walked; ${describeShare(targetShare)} is needed`],
    [`${beamCount - unenteredIds.length} of ${beamCount}`, 'beams entered'],
    [percent(tq), 'tracking quality (TQ)'],
    [percent(mq), 'measurement quality (MQ)'],
    [tq === null && losses.length === 0 ? 'Not measured' : String(losses.length), lossMeaning],
  ]);
}

function remarks({ losses, suspects, unreachableIds }: WalkResult): string[] {
  const unlistedCount = losses.length - MOST_LOSSES_LISTED;
  return [
    ...losses.slice(0, MOST_LOSSES_LISTED).map(describeLoss),
    unlistedCount > 0 && `The map shows ${countOf(unlistedCount, 'more loss', 'more losses')}.`,
    ...describeSuspects(suspects),
    unreachableIds.length > 0 &&
      `Not tested, as their beams miss the working area: discs ${describeIds(unreachableIds)}.`,
  ].filter((remark) => typeof remark === 'string');
}

function kindOf({ isWalked, tq }: WalkCell): keyof typeof SQUARES {
  if (!isWalked) return 'left';
  return tq !== null && tq < HEALTHY.trackingPercent ? 'weak' : 'walked';
}

function map({ map: { cellM, cells }, losses, suspects }: WalkResult, discs: readonly Disc[]): Markup {
  const shadings = SQUARE_KINDS.map((kind) => ({
    ...SQUARES[kind],
    sideM: cellM,
    centres: cells.filter((cell) => kindOf(cell) === kind).map(({ x, y }) => [x, y, 0] as const),
  }));
  const suspectDiscs = discs.filter((disc) => suspects.some(({ id }) => id === disc.id));
  const callouts: Callout[] = [
    ...losses.map(({ position }) => ({ ...LOSS, position })),
    ...suspectDiscs.map(({ id, position }) => ({ ...SUSPECT, position, label: String(id) })),
  ];
  const points = discs.map(({ position }) => ({ position }));
  return drawPoints(points, 'XY', INKS, DRAWING_WIDTH_PX, MAP_HEIGHT_PX, { shadings, callouts, mayCropOrigin: true });
}

function legend(): Markup {
  const entry = (symbol: Markup, meaning: string): Markup =>
    markup`<span><svg viewBox="-8 -8 16 16" width="14" height="14">${symbol}</svg> ${meaning}</span>`;
  const callout = ({ shape, ink }: Pick<Callout, 'shape' | 'ink'>): Markup =>
    markup`<path d="M0 0${CALLOUT_PATHS[shape]}" fill="none" stroke="${ink}" stroke-width="2"/>`;
  const squares = SQUARE_KINDS.map((kind) => {
    const { fill, outline, meaning } = SQUARES[kind];
    return entry(markup`<path d="M-7 -7h14v14h-14z" fill="${fill}" stroke="${outline}"/>`, meaning);
  });
  return markup`<p class="legend">${[
    squares,
    entry(markup`<circle r="3.5" fill="${INKS.accent}"/>`, 'Disc'),
    entry(callout(LOSS), 'Tracking lost'),
    entry(callout(SUSPECT), 'Suspect disc (inferred)'),
  ]}</p>`;
}
