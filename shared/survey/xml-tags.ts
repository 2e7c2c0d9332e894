import { badLine, quote } from './survey';

/** The start of an element, without its namespace prefix. */
export interface XmlTag {
  name: string;
  line: number;
  attributes: ReadonlyMap<string, string>;
  /** The text up to the next tag. */
  text: string;
}

const MAX_DEPTH = 100;
const BUILT_IN_ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** `<lx:CgPoint` or `</CgPoints`. */
const TAG_START = /<(\/?)(?:[\w.-]+:)?([^\s<>/:]+)/y;
/** ` name="5001"`. */
const ATTRIBUTE = /\s*([^\s<>/=]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*(\/?)>/y;
const ASIDES = [
  ['<!--', '-->'],
  ['<?', '?>'],
  ['<![CDATA[', ']]>'],
] as const;

/** `&#x41;`, `&#65;` or `&amp;`. Captures the code or the name. */
const ENTITY = /&(?:#(x[\da-f]{1,5}|\d{1,6})|([a-z]{2,4}));/gi;

/** The elements in order, in one pass. No DTD is read, so no entity can be defined, expanded or fetched. */
export function* xmlTags(xml: string): Generator<XmlTag> {
  const open: string[] = [];
  let latest: XmlTag | undefined;
  let offset = 0;
  let line = 1;
  const takeUpTo = (end: number): string => {
    const text = xml.slice(offset, end);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) line++;
    offset = end;
    return text;
  };
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(xml);
    if (match) takeUpTo(pattern.lastIndex);
    return match;
  };

  for (let start = xml.indexOf('<'); start >= 0; start = xml.indexOf('<', offset)) {
    const text = takeUpTo(start);
    if (latest) latest.text += unescaped(text);
    const aside = ASIDES.find(([opening]) => xml.startsWith(opening, start));
    if (aside) {
      const [opening, closing] = aside;
      const end = xml.indexOf(closing, start);
      if (end < 0) throw badLine(line, `"${opening}" is never closed.`);
      const content = takeUpTo(end + closing.length).slice(opening.length, -closing.length);
      if (latest && closing === ']]>') latest.text += content;
      continue;
    }
    if (xml.startsWith('<!', start)) {
      const declaration = take(/<!DOCTYPE[^<>[]*>/y);
      if (declaration) continue;
      throw badLine(line, 'the file defines its own XML entities or rules, which are not read.', 'Export it again.');
    }

    if (latest) yield latest;
    latest = undefined;
    const tagLine = line;
    const [, closes, name] = take(TAG_START) ?? [];
    const attributes = new Map<string, string>();
    for (let match = take(ATTRIBUTE); match; match = take(ATTRIBUTE))
      attributes.set(match[1] ?? '', unescaped(match[2] ?? match[3] ?? ''));
    const end = take(TAG_END);
    if (!name || !end) throw badLine(tagLine, `${quote(xml.slice(start, start + 50))} is not an XML tag.`);
    if (closes) {
      if (open.pop() !== name) throw badLine(tagLine, `the end of ${quote(name)} is out of place.`);
    } else if (end[1]) yield { name, line: tagLine, attributes, text: '' };
    else {
      if (open.length === MAX_DEPTH)
        throw badLine(tagLine, `elements nest more than ${MAX_DEPTH} deep, which is the limit.`);
      open.push(name);
      latest = { name, line: tagLine, attributes, text: '' };
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) throw badLine(line, `the file is cut off inside ${quote(unclosed)}.`, 'Export it again.');
}

function unescaped(text: string): string {
  return text.replace(ENTITY, (whole, code: string | undefined, name: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (BUILT_IN_ENTITIES[name] ?? whole),
  );
}
