/**
 * Counts the lines that are left on a page, so that what is signed stays on one sheet. Nothing is laid out here, so
 * the widths are cautious estimates.
 */
export class PageSpace {
  constructor(private linesLeft: number) {}

  spend(lines: number): void {
    this.linesLeft -= lines;
  }

  /** The first items that fit into at most `mostLines`. */
  take<Item>(items: readonly Item[], linesOf: (item: Item) => number, mostLines = Infinity): Item[] {
    const floor = Math.max(0, this.linesLeft - mostLines);
    const taken: Item[] = [];
    for (const item of items) {
      if (this.linesLeft - linesOf(item) < floor) break;
      this.spend(linesOf(item));
      taken.push(item);
    }
    return taken;
  }
}

/** Capitals and the letters of other scripts are wider than most. */
const WIDE_CHARACTERS = /[^ -@[-~]/g;

/** How many lines a text takes in a column that holds so many ordinary characters. */
export function linesOfText(text: string, columnCharacters: number): number {
  const width = text.length + 0.6 * (text.match(WIDE_CHARACTERS)?.length ?? 0);
  return Math.max(1, Math.ceil(width / columnCharacters));
}
