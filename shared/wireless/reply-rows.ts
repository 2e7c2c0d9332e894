import { fillTemplate, matchStart, matchTemplate, type Match, type Values } from './template';

/** `31Z{(}{channel},{linkId}{|};{)}` is a line of rows: its head, one row, what stands between rows, and its tail. */
const LIST_PATTERN = /^(.*?)\{\(\}(.+?)\{\|\}(.*?)\{\)\}(.*)$/;

export interface ListPattern {
  head: string;
  row: string;
  between: string;
  tail: string;
}

export const listPattern = ({ head, row, between, tail }: ListPattern): string =>
  `${head}{(}${row}{|}${between}{)}${tail}`;

function listIn(pattern: string): ListPattern | undefined {
  const [, head = '', row, between = '', tail = ''] = LIST_PATTERN.exec(pattern) ?? [];
  return row === undefined ? undefined : { head, row, between, tail };
}

/** The rows of one line, or none if it has another form. A row that fits `unsetRow` is read by that pattern. */
export function matchRows(pattern: string, line: string, unsetRow?: string): Match[] {
  const list = listIn(pattern);
  if (list) return matchList(list, line, unsetRow);
  const match = (unsetRow ? matchTemplate(unsetRow, line) : undefined) ?? matchTemplate(pattern, line);
  return match ? [match] : [];
}

function matchList({ head, row, between, tail }: ListPattern, line: string, unsetRow?: string): Match[] {
  const start = matchStart(head, line);
  if (!start) return [];
  const rows: Match[] = [];
  let rest = line.slice(start.length);
  const takeRow = (pattern: string | undefined): ReturnType<typeof matchStart> => {
    const found = pattern ? matchStart(pattern, rest, between.charAt(0) || tail.charAt(0)) : undefined;
    const after = rest.slice(found?.length);
    return after.startsWith(between) || matchTemplate(tail, after) ? found : undefined;
  };
  for (;;) {
    const found = takeRow(unsetRow) ?? takeRow(row);
    if (!found?.length) return [];
    rows.push(found.match);
    rest = rest.slice(found.length);
    if (matchTemplate(tail, rest)) return rows;
    rest = rest.slice(between.length);
  }
}

/** The lines that give these rows. */
export function fillRows(pattern: string, rows: readonly Values[]): string[] {
  const list = listIn(pattern);
  if (!list) return rows.map((values) => fillTemplate(pattern, values));
  const body = rows.map((values) => fillTemplate(list.row, values)).join(list.between);
  return [fillTemplate(list.head, {}) + body + fillTemplate(list.tail, {})];
}
