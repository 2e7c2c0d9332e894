import { markup, type Content, type Markup } from '../../common/markup';

const SIGNS = { good: '✓', error: '✕', warning: '!', info: 'i', idle: '–' } as const;
export type Tone = keyof typeof SIGNS;

/** A sign as well as a colour, since reports are printed in grey. */
export function mark(tone: Tone, text: string): Markup {
  return markup`<span class="${tone}"><b>${SIGNS[tone]}</b> ${text}</span>`;
}

export function section(title: string, ...body: readonly Content[]): Markup {
  return markup`<section><h2>${title}</h2>${body}</section>\n`;
}

export function note(text: string): Markup {
  return markup`<p class="note">${text}</p>`;
}

export function table(head: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  const row = (cells: readonly Content[]): Markup =>
    markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
  const heading = head.length > 0 && markup`<thead><tr>${head.map((text) => markup`<th>${text}</th>`)}</tr></thead>`;
  return markup`<table class="data">${heading}<tbody>${rows.map(row)}</tbody></table>`;
}

/** In UTC, so that it means the same wherever the report is read. */
export function timeOf(isoTime: string): string {
  return `${isoTime.slice(0, 16).replace('T', ' ')} UTC`;
}
