import { fillTemplate, matchTemplate, numberFieldsOf, partsOf, type NumberField } from '../template';
import { arePossible, fullWidthOf } from './fields';
import { best, isConstant, unique } from './lists';

/** What the rest of the sitting shows of this firmware's numbers. */
export interface Habits {
  /** Every distinct unknown command. A program that resends all ports shows more values than were stated. */
  lines: readonly string[];
  isChannelHex?: boolean;
  hexCase?: 'X' | 'x';
  padding?: '0' | ' ';
}

export const isHex = ({ radix }: NumberField): boolean => radix !== 'decimal';

/** Of templates that all spell the stated changes, those that the other evidence leaves. More than one is a doubt. */
export function likeliest(rivals: readonly string[], habits: Habits): string[] {
  const { lines, isChannelHex, hexCase, padding } = habits;
  const agrees = (test: (field: NumberField) => boolean) => (template: string) =>
    numberFieldsOf(template).filter(test).length;
  const likely = best(
    rivals,
    (template) => lines.filter((line) => spells(template, line)).length,
    (template) => -looseFieldCount(template),
    (template) => -strayPaddingCount(template),
    (template) => -styleCount(template),
    (template) => -numberFieldsOf(template).filter((field) => field.padding === ' ' && isRoomy(field)).length,
    agrees((field) => field.name !== 'channel' || isChannelHex === undefined || isHex(field) === isChannelHex),
    agrees((field) => !isHex(field) || field.radix === hexCase),
  );
  // Whether a blank is a separator or padding decides where the fields end, so habit may not settle it.
  if (!isConstant(likely.map((template) => leadsOf(template).join('|')))) return likely;
  return best(
    likely,
    agrees((field) => field.width === 0 || field.padding === (padding ?? '0')),
    // With no sign of padding anywhere, separated fields are as free as those of the guide's commands.
    agrees((field) => field.width > 1 === (padding === '0')),
  );
}

/** Whether the template gives exactly this line for values that could have been set. */
export function spells(template: string, line: string): boolean {
  const values = matchTemplate(template, line)?.values;
  return !!values && arePossible(values) && fillTemplate(template, values) === line;
}

const isRoomy = (field: NumberField): boolean => field.width > fullWidthOf(field);

/** Fields of no fixed width that touch other digits: the firmware could not tell where they end. */
function looseFieldCount(template: string): number {
  const parts = partsOf(template);
  return parts.filter((part, index) => {
    if (part.kind !== 'number' || part.width > 0 || fullWidthOf(part) === 1) return false;
    const [before, after] = [parts[index - 1], parts[index + 1]];
    const touchesBefore = before?.kind === 'literal' ? /\d$/.test(before.text) : !!before;
    const touchesAfter = after?.kind === 'literal' ? /^\d/.test(after.text) : !!after;
    return touchesBefore || touchesAfter;
  }).length;
}

/** The fixed text before each field. */
function leadsOf(template: string): string[] {
  return template.split(/\{[^}]*\}/).slice(0, -1);
}

/** Zeros and runs of blanks before a field are its padding rather than fixed text. */
const strayPaddingCount = (template: string): number =>
  leadsOf(template).filter((lead) => lead.endsWith('0') || lead.endsWith('  ')).length;

/** One command is written in one style: of padding, of letter case, and of blanks between its fields. */
function styleCount(template: string): number {
  const fields = numberFieldsOf(template);
  const wide = fields.filter((field) => field.width > 1 || fullWidthOf(field) > 1);
  const separators = leadsOf(template).slice(1);
  const styles = [
    wide.map(({ width, padding }) => width > 0 && padding),
    fields.filter(isHex).map(({ radix }) => radix),
    separators.map((separator) => separator.endsWith(' ')),
  ];
  return styles.flatMap((style) => unique<unknown>(style).slice(1)).length;
}

/** The one further change that tells these templates apart. */
export function changeThatSettles(rivals: readonly string[]): string {
  const differIn = (aspect: (field: NumberField) => unknown): boolean =>
    unique(rivals.map((template) => numberFieldsOf(template).map(aspect).join())).length > 1;
  if (differIn(({ name, offset }) => `${name}${offset}`))
    return 'Make one more change, with values unlike each other and the earlier ones.';
  if (differIn(isHex)) return 'Set one more port, to a channel from 10 to 15.';
  if (differIn(({ radix }) => radix)) return 'Set one more port, to link ID 43981, which has letters in hexadecimal.';
  return 'Set one more port, to a channel from 10 to 15 and a link ID of three digits.';
}
