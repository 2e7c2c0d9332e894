import { badInput } from '../common/errors';
import { printable } from '../common/text';
import { matchCommandName, unlistedCommand, type UnlistedCommand } from '../protocol/commands';

/**
 * `{port}`; `{port-1}` for a count from zero; `{linkId:5}` for five digits with leading zeros, and `{linkId:_5}` with
 * leading blanks; `{linkId:X}`, `{linkId:4x}` or `{channel:_2X}` for hexadecimal in that case.
 */
const NUMBER_FIELD = /\{([A-Za-z]\w*)([-+]\d{1,2})?(?::(?=[^}])(?:(_?)([1-9]))?([xX])?)?\}/g;
/** For replies only: `{anonymous:N|A}` lists the words for 0, 1 and so on. */
const WORD_FIELD = /\{([A-Za-z]\w*):(\w+(?:\|\w+)+)\}/g;
/** For replies only: `{*}` passes over all before the next fixed character, and `{*:3}` over three characters. */
const SKIPPED_FIELD = /\{\*(?::([1-9]\d?))?\}/g;
const ANY_PLACEHOLDER = /(\{[^{}]*\})/;
const MAX_DIGITS = 9;
const MAX_CACHED_TEMPLATES = 2000;

export type Values = Partial<Record<string, number>>;

export interface NumberField {
  name: string;
  offset: number;
  /** 0 where it is as wide as its value. */
  width: number;
  padding: '0' | ' ';
  radix: 'decimal' | 'X' | 'x';
}

export type TemplatePart =
  | { kind: 'literal'; text: string }
  | ({ kind: 'number' } & NumberField)
  | { kind: 'word'; name: string; words: string[] }
  | { kind: 'skipped'; width: number };

export interface Match {
  values: Values;
  text: string;
}

const partsByTemplate = new Map<string, readonly TemplatePart[]>();

export function partsOf(template: string): readonly TemplatePart[] {
  if (partsByTemplate.size > MAX_CACHED_TEMPLATES) partsByTemplate.clear();
  const parts = partsByTemplate.get(template) ?? template.split(ANY_PLACEHOLDER).filter(Boolean).map(readPart);
  partsByTemplate.set(template, parts);
  return parts;
}

function readPart(text: string): TemplatePart {
  const [number] = text.matchAll(NUMBER_FIELD);
  if (number) {
    const [, name = '', offset = '0', blank, width = '0', hex] = number;
    const radix = hex === 'X' || hex === 'x' ? hex : 'decimal';
    return { kind: 'number', name, offset: Number(offset), width: Number(width), padding: blank ? ' ' : '0', radix };
  }
  const [word] = text.matchAll(WORD_FIELD);
  if (word) return { kind: 'word', name: word[1] ?? '', words: word[2]?.split('|') ?? [] };
  const [skipped] = text.matchAll(SKIPPED_FIELD);
  return skipped ? { kind: 'skipped', width: Number(skipped[1] ?? 0) } : { kind: 'literal', text };
}

export function placeholderFor({ name, offset, width, padding, radix }: NumberField): string {
  const shift = offset === 0 ? '' : `${offset > 0 ? '+' : ''}${offset}`;
  const size = width === 0 ? '' : `${padding === ' ' ? '_' : ''}${width}`;
  const style = size + (radix === 'decimal' ? '' : radix);
  return `{${name}${shift}${style && `:${style}`}}`;
}

export function numberFieldsOf(template: string): NumberField[] {
  return partsOf(template).filter((part) => part.kind === 'number');
}

export function placeholdersOf(template: string): string[] {
  return partsOf(template).flatMap((part) => ('name' in part ? part.name : []));
}

export function writeNumber({ offset, width, padding, radix }: NumberField, value: number): string {
  const digits = (value + offset).toString(radix === 'decimal' ? 10 : 16);
  return (radix === 'X' ? digits.toUpperCase() : digits).padStart(width, padding);
}

/** Undefined unless all of `text` is one number. Hexadecimal is read in either case. */
export function readNumber({ offset, radix }: NumberField, text: string): number | undefined {
  const isDecimal = radix === 'decimal';
  const isNumber = (isDecimal ? /^ *-?\d+$/ : /^ *-?[\dA-F]+$/i).test(text);
  return isNumber ? parseInt(text, isDecimal ? 10 : 16) - offset : undefined;
}

export function fillTemplate(template: string, values: Values, text = ''): string {
  const fill = (part: TemplatePart): string => {
    if (part.kind === 'literal') return part.text;
    if (part.kind === 'skipped') return '0'.repeat(part.width || 1);
    if (part.kind === 'word') return part.words[values[part.name] ?? -1] ?? '';
    return part.name === 'text' ? text : writeNumber(part, values[part.name] ?? NaN);
  };
  return partsOf(template).map(fill).join('');
}

/** Reads the values back out of a line. `{text}` takes the rest of it. Undefined if the line has another form. */
export function matchTemplate(template: string, line: string): Match | undefined {
  const found = matchStart(template, line);
  return found?.length === line.length ? found.match : undefined;
}

/** Like `matchTemplate`, but the line may go on. A `{*}` at the end stops before the character `next`. */
export function matchStart(template: string, line: string, next = ''): { match: Match; length: number } | undefined {
  const parts = partsOf(template);
  const match: Match = { values: {}, text: '' };
  let length = 0;
  for (const [index, part] of parts.entries()) {
    const following = parts[index + 1] ?? { kind: 'literal', text: next };
    const taken = take(part, line.slice(length), following.kind === 'literal' ? following.text.charAt(0) : '');
    if (taken === undefined) return undefined;
    length += taken.length;
    if (part.kind === 'word') match.values[part.name] = part.words.indexOf(taken.trim());
    if (part.kind !== 'number') continue;
    if (part.name === 'text') match.text = taken;
    else match.values[part.name] = readNumber(part, taken);
  }
  return { match, length };
}

/** The start of `rest` that is this part. `stop` is the fixed character that follows it, if any. */
function take(part: TemplatePart, rest: string, stop: string): string | undefined {
  if (part.kind === 'literal') return rest.startsWith(part.text) ? part.text : undefined;
  const blanks = rest.slice(0, rest.length - rest.trimStart().length);
  if (part.kind === 'word') {
    const longestFirst = [...part.words].sort((a, b) => b.length - a.length);
    return longestFirst.map((word) => blanks + word).find((word) => rest.startsWith(word));
  }
  const columns = rest.length < part.width ? undefined : rest.slice(0, part.width);
  if (part.kind === 'skipped') {
    const end = stop ? rest.indexOf(stop, blanks.length) : -1;
    return part.width > 0 ? columns : rest.slice(0, end < 0 ? undefined : end);
  }
  if (part.name === 'text') return rest;
  if (part.padding === ' ') return readNumber(part, columns ?? '') === undefined ? undefined : columns;
  const digit = part.radix === 'decimal' ? '\\d' : '[\\dA-Fa-f]';
  return new RegExp(`^ *-?${digit}{1,${part.width || MAX_DIGITS}}`).exec(rest)?.[0];
}

/** Why a template may not be sent, if it may not. */
export function dangerOf(template: string): string | undefined {
  const example = template.replace(NUMBER_FIELD, '1');
  const known = matchCommandName(example);
  if (!unlistedCommand(example)) return 'it is not one whole M command from outside the command table';
  if (known && known.length > 2) return `it starts like ${known}, which the tracker may take it for`;
  // On a line that had lost its start, a lone W would be a factory reset.
  return /[^A-Za-z]W(?![A-Za-z])/.test(example) ? 'it holds a W by itself' : undefined;
}

export function expandTemplate(template: string, values: Values): UnlistedCommand {
  const isFilled = placeholdersOf(template).every((name) => Number.isInteger(values[name]));
  const text = fillTemplate(template, values);
  // Hexadecimal digits are letters too, and could complete the name of another command.
  const expanded = isFilled && !dangerOf(template) && !dangerOf(text) ? unlistedCommand(text) : undefined;
  if (!expanded)
    throw badInput(`The template "${printable(template, 60)}" does not make a command that is safe to send.`);
  return expanded;
}
