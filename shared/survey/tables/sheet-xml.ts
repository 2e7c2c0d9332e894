/** Enough XML for workbooks, whose elements never nest inside their own kind. No declared entity is expanded. */

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
/** "&amp;", "&#13;" or "&#xD;". */
const REFERENCE = /&(?:#(x[\da-f]{1,6}|\d{1,7})|(\w{1,4}));/gi;
/** Excel writes a carriage return as "_x000D_". */
const EXCEL_ESCAPE = /_x([\da-f]{4})_/gi;
const MAX_CODE_POINT = 0x10ffff;

export interface Element {
  attributes: string;
  content: string;
}

export function* elements(xml: string, tag: string): Generator<Element, undefined> {
  const opening = new RegExp(`<(?:\\w{1,20}:)?${tag}(?=[\\s/>])`, 'g');
  const closing = new RegExp(`</(?:\\w{1,20}:)?${tag}>`);
  let match = opening.exec(xml);
  while (match) {
    const start = opening.lastIndex;
    match = opening.exec(xml);
    const piece = xml.slice(start, match?.index);
    const end = piece.indexOf('>');
    const content = piece[end - 1] === '/' ? '' : (piece.slice(end + 1).split(closing, 1)[0] ?? '');
    yield { attributes: piece.slice(0, end), content };
  }
}

export function contentOf(xml: string, tag: string): string | undefined {
  return elements(xml, tag).next().value?.content;
}

export function attribute({ attributes }: Element, name: string): string | undefined {
  const match = new RegExp(`\\s(?:\\w{1,20}:)?${name}=(?:"([^"]*)"|'([^']*)')`).exec(attributes);
  return match ? unescape(match[1] ?? match[2] ?? '') : undefined;
}

export function unescape(text: string): string {
  return text
    .replace(REFERENCE, (whole, code: string | undefined, name: string) =>
      code ? String.fromCodePoint(Math.min(Number(`0${code}`), MAX_CODE_POINT)) : (ENTITIES.get(name) ?? whole),
    )
    .replace(EXCEL_ESCAPE, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
