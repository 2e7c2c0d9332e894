import { range } from '../../common/numbers';
import { PORT_COUNT } from '../plan';
import { listPattern } from '../reply-rows';
import { headerOf, type Answer } from './answers';
import { cellsOf, patternOf, punctuationOf } from './cells';
import { groupBy, isConstant } from './lists';

export interface Row {
  text: string;
  answer: Answer;
  /** Its place among the rows of that answer. */
  place: number;
}

/** Rows of one form, from the answers to one query. */
export interface Table {
  rows: Row[];
  /** Whether each row is a whole line. */
  hasHeader: boolean;
  /** The pattern of a row as the profile needs it, and that of a line. */
  finish(rowPattern: string): string;
  lineOf(rowPattern: string): string;
}

const same = (pattern: string): string => pattern;
/** Such as a count of ports, before the first row or after the last. */
const MAX_EXTRA_FIELDS = 2;
const MAX_EXTRA_COLUMNS = 4;
/** A field and what follows it: the `12,` of `12,4321`. */
const FIELD_AND_SEPARATOR = /[ ]*[A-Za-z\d.?-]+(?:[^A-Za-z\d .?-]+| |$)|[^A-Za-z\d .?-]/g;

/** A table for each form of line. */
export function tablesOfLines(answers: readonly Answer[], kindOf = headerOf): Table[] {
  const lines = answers.flatMap((answer) => answer.lines.map((text) => ({ text, answer })));
  const forms = groupBy(lines, ({ text }) => kindOf(text) + punctuationOf(text));
  return [...forms.values()].map((form) => {
    const rows = [...groupBy(form, ({ answer }) => answer).values()].flatMap((own) =>
      own.map((row, place) => ({ ...row, place })),
    );
    return { rows, hasHeader: true, finish: same, lineOf: same };
  });
}

/** Every way of reading each line as a list of rows, by its separators and by its columns. The plainest come first. */
export function* tablesWithinLines({ rows: lines }: Table): Generator<Table> {
  if (lines.some(({ place }) => place > 0)) return;
  const texts = lines.map(({ text }) => text);
  const labelLength = cellsOf(texts, true)[0]?.labelLength ?? 0;
  const hasOneLength = isConstant(texts.map(({ length }) => length));
  const fields = texts.map((text): string[] => text.slice(labelLength).match(FIELD_AND_SEPARATOR) ?? []);
  const columns = texts.map((text) => text.slice(labelLength).split(''));
  const isPunctuated = texts.some((text) => punctuationOf(text) !== '');
  const ways = [
    ...(hasOneLength && !isPunctuated ? [{ units: columns, maxExtra: MAX_EXTRA_COLUMNS, areColumns: true }] : []),
    { units: fields, maxExtra: MAX_EXTRA_FIELDS, areColumns: false },
  ];
  for (const { units, maxExtra, areColumns } of ways)
    for (const lead of range(0, maxExtra))
      for (const trail of range(0, maxExtra))
        for (const count of range(2, PORT_COUNT).reverse()) {
          const stride = ((units[0]?.length ?? 0) - lead - trail) / count;
          const table =
            Number.isInteger(stride) &&
            stride > 1 &&
            cut(lines, units, { labelLength, lead, trail, stride, areColumns });
          if (table) yield table;
        }
}

interface Cut {
  labelLength: number;
  /** In fields or in columns: before the rows, after them, and in each. */
  lead: number;
  trail: number;
  stride: number;
  areColumns: boolean;
}

function cut(
  lines: readonly Row[],
  units: readonly string[][],
  { labelLength, lead, trail, stride, areColumns }: Cut,
): Table | undefined {
  const rows: Row[] = [];
  const separators: string[] = [];
  const heads: string[] = [];
  const tails: string[] = [];
  for (const [line, { text, answer }] of lines.entries()) {
    const own = units[line] ?? [];
    const count = (own.length - lead - trail) / stride;
    if (!Number.isInteger(count)) return undefined;
    heads.push(text.slice(0, labelLength) + own.slice(0, lead).join(''));
    for (const place of range(0, count - 1)) {
      const piece = own.slice(lead + place * stride, lead + (place + 1) * stride).join('');
      const row = areColumns ? piece : piece.replace(/[^A-Za-z\d.?-]$/, '');
      rows.push({ text: row, answer, place });
      if (place < count - 1) separators.push(piece.slice(row.length));
      else tails.push(piece.slice(row.length) + own.slice(own.length - trail).join(''));
    }
  }
  const isRegular = [rows.map(({ text }) => text), heads, tails].every((texts) => isConstant(texts.map(punctuationOf)));
  if (!isRegular || !isConstant(separators)) return undefined;

  // Among columns no separator ends a skipped field, so its width must.
  const skip = (width: number): string => (width > 0 ? `{*:${width}}` : '');
  const head = areColumns
    ? (heads[0]?.slice(0, labelLength) ?? '') + skip(lead)
    : patternOf(cellsOf(heads, true), [], true);
  const tail = areColumns ? skip(trail) : patternOf(cellsOf(tails, false), [], false);
  const finish = (row: string): string => (areColumns ? withWidth(row, stride) : row);
  return {
    rows,
    hasHeader: false,
    finish,
    lineOf: (row) => listPattern({ head, row, between: separators[0] ?? '', tail }),
  };
}

/** Gives the last field of a row the columns that the others leave. Empty if more than that one has no width. */
function withWidth(pattern: string, width: number): string {
  const sized = pattern.replace(/\{[^}:]*:_?(\d+)[xX]?\}/g, (_, columns: string) => '#'.repeat(Number(columns)));
  if (!sized.includes('{')) return pattern;
  const left = width - (sized.length - '{*}'.length);
  return sized.indexOf('{') === sized.length - '{*}'.length && left > 0
    ? pattern.replace(/\{\*\}$/, `{*:${left}}`)
    : '';
}
