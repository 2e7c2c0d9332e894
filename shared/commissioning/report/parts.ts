import { markup, type Content, type Markup } from '../../common/markup';
import type { StepStatus } from '../checklist';
import type { StepId } from '../step-ids';
import type { Grade } from '../verdict';

export const SIGNS = { good: '✓', error: '✕', warning: '!', info: 'i', idle: '–' } as const;
export type Tone = keyof typeof SIGNS;

export const GRADES: Record<Grade, { tone: Tone; words: string }> = {
  pass: { tone: 'good', words: 'Passed' },
  warn: { tone: 'warning', words: 'Passed with warnings' },
  fail: { tone: 'error', words: 'Failed' },
  incomplete: { tone: 'idle', words: 'Not complete' },
};

/** A sign as well as a colour, since reports are printed in grey. */
export function mark(tone: Tone, text: string): Markup {
  return markup`<span class="mark ${tone}"><b>${SIGNS[tone]}</b> ${text}</span>`;
}

export function gradeMark(grade: Grade): Markup {
  return mark(GRADES[grade].tone, GRADES[grade].words);
}

export function section(title: string, ...body: readonly Content[]): Markup {
  return markup`<section><h2>${title}</h2>${body}</section>\n`;
}

export function subheading(title: string): Markup {
  return markup`<h3>${title}</h3>`;
}

export function note(text: string): Markup {
  return markup`<p class="note">${text}</p>`;
}

/** Keeps its parts on one page, where they fit on one. */
export function together(...parts: readonly Content[]): Markup {
  return markup`<div class="whole">${parts}</div>`;
}

export function sideBySide(...parts: readonly Content[]): Markup {
  return markup`<div class="pair">${parts.map((part) => markup`<div>${part}</div>`)}</div>`;
}

export function bullets(items: readonly string[]): Content {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

/** A row of large figures, each over what it means. */
export function keyFigures(figures: readonly (readonly [value: string, meaning: string])[]): Markup {
  const tiles = figures.map(([value, meaning]) => markup`<p><b>${value}</b> ${meaning}</p>`);
  return markup`<div class="figures">${tiles}</div>`;
}

/** `kind` is a class of the style sheet. */
export function table(head: readonly string[], rows: readonly (readonly Content[])[], kind = ''): Markup {
  const row = (cells: readonly Content[]): Markup =>
    markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
  const heading = head.length > 0 && markup`<thead><tr>${head.map((text) => markup`<th>${text}</th>`)}</tr></thead>`;
  return markup`<table class="data ${kind}">${heading}<tbody>${rows.map(row)}</tbody></table>`;
}

export function inGroupsOf<Item>(size: number, items: readonly Item[]): Item[][] {
  const length = Math.ceil(items.length / size);
  return Array.from({ length }, (_, group) => items.slice(group * size, (group + 1) * size));
}

/** Stands where a step's figures would be, with the checklist's word on why there are none. */
export function noFigures(steps: readonly StepStatus[], stepId: StepId): Markup {
  const { state, grade, detail = '', reason = '' } = steps.find(({ id }) => id === stepId) ?? {};
  const why = state === 'skipped' ? `The step was skipped: ${reason}` : detail;
  const lead = grade === 'incomplete' ? 'Not measured.' : 'No figures.';
  return markup`<p class="absent"><b>${lead}</b> ${why}</p>`;
}

/** In UTC, so that it means the same wherever the report is read. */
export function timeOf(isoTime: string): string {
  return `${isoTime.slice(0, 16).replace('T', ' ')} UTC`;
}
