import { unzipSync } from 'fflate';
import { badInput, SextantError } from '../common/errors';
import { refuseIfLarger } from '../common/text';
import { tidyCell, type Row } from './cells';

const MAX_UNZIPPED_BYTES = 20_000_000;
const MAX_COLUMNS = 100;
const PARTS = /^xl\/(sharedStrings|worksheets\/[^/]+)\.xml$/;
const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

interface Element {
  attributes: string;
  content: string;
}

/** The rows of each sheet that has any. */
export function readWorkbook(bytes: Uint8Array, name: string): Row[][] {
  const parts = unzip(bytes, name);
  const strings = elements(parts.get('xl/sharedStrings.xml') ?? '', 'si').map(({ content }) => textIn(content));
  const sheets = [...parts].filter(([path]) => path.includes('worksheets'));
  if (sheets.length === 0) throw badInput(`${name} is not an Excel workbook.`, 'Save it as .xlsx or .csv.');
  return sheets.map(([, xml]) => rowsOf(xml, strings)).filter((rows) => rows.length > 0);
}

function unzip(bytes: Uint8Array, name: string): Map<string, string> {
  let totalBytes = 0;
  try {
    const files = unzipSync(bytes, {
      // No part is inflated beyond the size that it declares.
      filter: (file) => {
        if (!PARTS.test(file.name)) return false;
        totalBytes += Math.max(file.size, file.originalSize);
        refuseIfLarger(totalBytes, MAX_UNZIPPED_BYTES, `Unpacked, ${name}`);
        return true;
      },
    });
    return new Map(Object.entries(files).map(([path, data]) => [path, new TextDecoder().decode(data)]));
  } catch (error) {
    throw error instanceof SextantError ? error : badInput(`${name} is a damaged workbook.`, 'Save it again.');
  }
}

function rowsOf(xml: string, strings: readonly string[]): Row[] {
  const rows = elements(xml, 'row').map((row, index) => {
    const cells: (string | undefined)[] = [];
    for (const cell of elements(row.content, 'c')) {
      const column = columnOf(attribute(cell, 'r')) ?? cells.length;
      if (column < MAX_COLUMNS) cells[column] = valueOf(cell, strings);
    }
    const line = Number(/^\d{1,7}$/.exec(attribute(row, 'r') ?? '')?.[0] ?? index + 1);
    return { line, cells: Array.from(cells, (cell) => tidyCell(cell ?? '')) };
  });
  return rows.filter(({ cells }) => cells.some(Boolean));
}

function valueOf(cell: Element, strings: readonly string[]): string {
  const value = elements(cell.content, 'v')[0]?.content ?? '';
  const type = attribute(cell, 't');
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'inlineStr') return textIn(cell.content);
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  // A formula that was never calculated must not pass for an empty cell.
  return value === '' && type !== 'str' && elements(cell.content, 'f').length > 0 ? '=formula' : unescape(value);
}

function columnOf(reference = ''): number | undefined {
  const letters = reference.match(/[A-Z]/g);
  return letters ? letters.reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

/** Enough XML for sheets, whose elements never nest inside their own kind. */
function elements(xml: string, tag: string): Element[] {
  const pieces = xml.split(new RegExp(`<(?:\\w+:)?${tag}(?=[\\s/>])`)).slice(1);
  const closing = new RegExp(`</(?:\\w+:)?${tag}>`);
  return pieces.map((piece) => {
    const end = piece.indexOf('>');
    const content = piece[end - 1] === '/' ? '' : (piece.slice(end + 1).split(closing, 1)[0] ?? '');
    return { attributes: piece.slice(0, end), content };
  });
}

function attribute({ attributes }: Element, name: string): string | undefined {
  return new RegExp(`\\s${name}=["']([^"']*)`).exec(attributes)?.[1];
}

function textIn(xml: string): string {
  return elements(xml, 't')
    .map(({ content }) => unescape(content))
    .join('');
}

function unescape(text: string): string {
  return text.replace(/&(?:#(x?[\da-f]+)|(\w+));/gi, (whole, code: string | undefined, name: string) =>
    code ? String.fromCharCode(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
  );
}
