import {
  dangerOf,
  fillTemplate,
  numberFieldsOf,
  placeholderFor,
  placeholdersOf,
  writeNumber,
  type NumberField,
  type Values,
} from '../template';
import { fullWidthOf } from './fields';
import { best, groupBy, unique } from './lists';

/** Far more than a sitting needs. They bound the work on a recording of something else. */
const MAX_DISTINCT_LINES = 400;
const MAX_STEPS = 2_000_000;
const MAX_TEMPLATES = 20_000;
/** No value stands in the `M` and the letter after it. */
const NAME_LENGTH = 2;

/**
 * The commands that follow the changes. Each is given as all the templates that spell the same lines, for they may
 * differ on other values.
 */
export function templatesFollowing(
  texts: readonly string[],
  changes: readonly Values[],
  fields: readonly NumberField[],
): string[][] {
  const lines = new Set(texts);
  const templates = templatesOfTwo([...lines].slice(0, MAX_DISTINCT_LINES), changes, fields).filter(
    (template) => changes.every((change) => lines.has(fillTemplate(template, change))) && !dangerOf(template),
  );
  const sameLines = groupBy(templates, (template) =>
    changes.map((change) => fillTemplate(template, change)).join('\n'),
  );
  return [...sameLines.values()].map((rivals) => best(rivals, (template) => placeholdersOf(template).length));
}

/** Walks along two lines at once. Each step is a character that they share, or a value of the first and last change. */
function templatesOfTwo(
  lines: readonly string[],
  changes: readonly Values[],
  fields: readonly NumberField[],
): string[] {
  const spell = (field: NumberField, change?: Values): string => writeNumber(field, change?.[field.name] ?? NaN);
  const spellings = fields.map((field) => ({
    name: field.name,
    placeholder: placeholderFor(field),
    inFirst: spell(field, changes[0]),
    inLast: spell(field, changes.at(-1)),
  }));
  const byFirstCharacter = groupBy(spellings, ({ inFirst }) => inFirst.charAt(0));
  const templates: string[] = [];
  let steps = 0;

  const walk = (first: string, last: string, template: string, used: readonly string[]): void => {
    if (++steps > MAX_STEPS || templates.length > MAX_TEMPLATES) return;
    if (first === '' && last === '' && used.length > 0) templates.push(template);
    if (first === '' || last === '') return;
    if (last.startsWith(first.charAt(0))) walk(first.slice(1), last.slice(1), template + first.charAt(0), used);
    if (template.length < NAME_LENGTH) return;
    for (const { name, placeholder, inFirst, inLast } of byFirstCharacter.get(first.charAt(0)) ?? [])
      if (first.startsWith(inFirst) && last.startsWith(inLast) && !used.includes(name))
        walk(first.slice(inFirst.length), last.slice(inLast.length), template + placeholder, [...used, name]);
  };
  for (const first of lines) for (const last of lines) walk(first, last, '', []);
  // A search that was cut short may have missed the true template.
  return steps > MAX_STEPS || templates.length > MAX_TEMPLATES ? [] : unique(templates.map(withTouchingDigitsFixed));
}

/** A field of one digit needs that width where another digit follows, or it would be read as taking both. */
function withTouchingDigitsFixed(template: string): string {
  return template.replace(/\{[^}]*\}(?=[{\dA-Fa-f])/g, (placeholder) => {
    const [field] = numberFieldsOf(placeholder);
    return field?.width === 0 && fullWidthOf(field) === 1 ? placeholderFor({ ...field, width: 1 }) : placeholder;
  });
}
