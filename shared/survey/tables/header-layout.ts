import { sum } from '../../common/numbers';
import { widthOf, type Row } from '../cells';
import { coordinateColumns, hasCoordinates } from '../columns';
import { badLine, quote } from '../survey';
import { letterOf } from './labels';
import { lettersOf, type Header } from './sections';
import { likeliestReading } from './spaced-rows';
import { isFractional, looksNumeric, plainName } from './values';

const SAMPLE_ROWS = 50;
const NOT_A_NAME = /code|desc|remark|note|comment|date|time/i;

interface Trial {
  layout: string;
  /** The rows with a number under each coordinate. */
  fitCount: number;
  /** The coordinates that are written with decimals. */
  fractionCount: number;
  fillsWidth: boolean;
}

/** Lays the header over the rows. Words can be grouped into labels in several ways, and the numbers tell which. */
export function layoutUnder(header: Header, rows: readonly Row[]): string {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const labels = withNameLabel(header, sample);
  const written = lettersOf(labels.slice(0, widthOf({ cells: labels })));
  const literal = tryLayout(written, sample);
  const others = otherLayouts(written, header, sample)
    .filter((layout) => coordinateColumns(layout).join() !== coordinateColumns(written).join())
    .map((layout) => tryLayout(layout, sample))
    .filter(({ fitCount }) => fitCount > sample.length / 2);
  const trials = literal.fitCount > sample.length / 2 || others.length === 0 ? [literal, ...others] : others;
  const mostFractions = Math.max(...trials.map(({ fractionCount }) => fractionCount));
  const filling = trials.filter(({ fillsWidth }) => fillsWidth);
  const best = (filling.length > 0 ? filling : trials).find(({ fractionCount }) => fractionCount === mostFractions);
  const isTied = best !== literal && trials.includes(literal) && literal.fractionCount === mostFractions;
  if (!best || isTied)
    throw badLine(
      header.line,
      `the header ${quote(header.labels.join(' '))} can be laid over the columns in more than one way.`,
      'Give each column one label, and part them with commas or tabs.',
    );
  return withNameColumn(best.layout, best === literal ? labels : [], sample);
}

/** Unknown words above names, such as "Survey Mark", are one label. */
function withNameLabel({ labels, words }: Header, rows: readonly Row[]): string[] {
  const end = labels.findIndex((label) => letterOf(label) !== 'd' || NOT_A_NAME.test(label));
  const startsWithWord = rows.some(({ cells }) => !looksNumeric(cells[0] ?? ''));
  const isOneLabel = words && end > 0 && startsWithWord && !lettersOf(labels).includes('p');
  return isOneLabel ? ['Name', ...labels.slice(end)] : labels;
}

function otherLayouts(written: string, { words, labels }: Header, rows: readonly Row[]): string[] {
  const start = written.search(/[^pd]/);
  const coordinates = written.slice(start);
  const layouts: string[] = [];
  // Some programs give the column of names no label.
  if (start === 0 && !written.includes('p') && rows.every(({ cells }) => !isFractional(cells[0] ?? '')))
    layouts.push(`p${written}`);
  if (!words) return layouts;

  const shortest = /^(#|\/\/)/.test(labels[0] ?? '') ? 0 : 1;
  for (let count = start; count >= Math.min(shortest, start); count--) {
    const lead = count === start ? written.slice(0, start) : 'p'.repeat(count);
    layouts.push(lead + coordinates, lead + coordinates.replace(/d+/g, 'd'));
  }
  // "Point ID" may be two columns after all.
  const apart = lettersOf(words.filter((word) => !/^[([]/.test(word)));
  if (hasCoordinates(apart) && rows.every(({ cells }) => looksNumeric(cells[0] ?? ''))) layouts.push(apart);
  return layouts;
}

function tryLayout(layout: string, rows: readonly Row[]): Trial {
  const columns = coordinateColumns(layout);
  const readings = rows.map((row) => likeliestReading(row, layout));
  const coordinates = readings.map((cells) => columns.map((column) => cells[column] ?? ''));
  return {
    layout,
    fitCount: coordinates.filter((cells) => cells.every(looksNumeric)).length,
    fractionCount: sum(coordinates.map((cells) => cells.filter(isFractional).length)),
    fillsWidth: readings.filter((cells) => widthOf({ cells }) === layout.length).length > rows.length / 2,
  };
}

/** Leaves one column of names: the one that holds IDs, else the one whose label says so, else one that could be. */
function withNameColumn(layout: string, labels: readonly string[], rows: readonly Row[]): string {
  const start = layout.search(/[^pd]/);
  const endsWithName = /^[nezxy]{3}d+$/.test(layout) && !NOT_A_NAME.test(labels.join());
  if (endsWithName && rows.every(({ cells, isSpaced }) => isSpaced && cells[3] && !isFractional(cells[3])))
    return `${layout.slice(0, 3)}p`;

  const readings = rows.map((row) => likeliestReading(row, layout));
  const valuesIn = (column: number): string[] => readings.map((cells) => plainName(cells[column] ?? '', false));
  const columnsOf = (letter: string): number[] => [...layout.matchAll(new RegExp(letter, 'g'))].map((at) => at.index);
  const differ = (column: number): boolean => new Set(valuesIn(column)).size > rows.length / 2;
  const holdsIds = (column: number): boolean => differ(column) && valuesIn(column).every((id) => /^\d{4,5}$/.test(id));
  const couldName = (column: number): boolean =>
    differ(column) &&
    !NOT_A_NAME.test(labels[column] ?? '') &&
    valuesIn(column).every((name) => name && !isFractional(name));

  const labelled = columnsOf('p');
  const labelledId = labelled.filter((column) => /id\W*$/i.test(labels[column] ?? ''));
  const unlabelled = columnsOf('d').filter(couldName);
  const [nameColumn] = [
    ...[...labelledId, ...labelled].filter(holdsIds),
    ...labelledId,
    ...labelled.filter(differ).reverse(),
    ...labelled,
    ...unlabelled.filter(holdsIds),
    ...unlabelled.filter((column) => column < start || valuesIn(column).some((name) => !looksNumeric(name))),
  ];
  return layout.replace(/[pd]/g, (_, column: number) => (column === nameColumn ? 'p' : 'd'));
}
