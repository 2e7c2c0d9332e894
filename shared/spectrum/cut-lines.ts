import { badInput, type SextantError } from '../common/errors';
import { countOf } from '../common/text';
import { numberIn } from './cells';

const MAX_LINES_QUOTED = 5;
/** Beyond this many, and a quarter of the sound lines, the file is in some other layout. */
const USUAL_CUT_LINES = 10;
/** The words that a row of levels can hold, whole or cut: gaps, exponents, units and the half of the day. */
const WORD_OF_A_ROW = /^(?:nan?|a?n|in[fd]?|i|n?f|[ap]?m|[ap]|dbm?|[ej])$/i;

/** What is left of a line without its numbers. A title keeps it when it is written again with other figures. */
export function lettersOf(cells: readonly string[]): string {
  return cells.join('').replace(/\P{L}/gu, '').toLowerCase();
}

export function couldBePartOfRow(cells: readonly string[]): boolean {
  const words = cells.join(' ').match(/\p{L}+/gu) ?? [];
  return words.every((word) => WORD_OF_A_ROW.test(word));
}

export const decimalsOf = (cell = ''): number => /[.,](\d+)/.exec(cell)?.[1]?.length ?? 0;

/** "-9" under "-95.12", or "-10" under "-101.5". Spreadsheets drop zeros, so missing decimals alone prove nothing. */
export function hasLostDigits(cell = '', cellAbove = ''): boolean {
  const aboveDb = numberIn(cellAbove) ?? 0;
  const stump = aboveDb <= -100 ? /^-1?\d$/ : /^-\d$/;
  return aboveDb < -40 && decimalsOf(cellAbove) > 0 && stump.test(cell);
}

/** The lines that were left out because a file was split, or a run was appended to an interrupted one. */
export class CutLines {
  soundCount = 0;

  readonly #quoted: number[] = [];
  #count = 0;
  #firstFault: SextantError | undefined;

  constructor(private readonly name: string) {}

  get warning(): string | undefined {
    if (this.#count === 0) return undefined;
    const listed = this.#quoted.join(', ');
    if (this.#count === 1) return `Line ${listed} is cut or damaged, and was left out.`;
    const more = this.#count > this.#quoted.length ? ' and others' : '';
    return `${countOf(this.#count, 'line')} are cut or damaged, and were left out: ${listed}${more}.`;
  }

  add(lineNumber: number, { message, remedy }: SextantError): void {
    this.#firstFault ??= badInput(`${this.name}, line ${lineNumber}: ${message}`, remedy);
    if (++this.#count <= MAX_LINES_QUOTED) this.#quoted.push(lineNumber);
  }

  /** Throws the first fault once there are too many for an accident. */
  refuseIfTooMany({ isAtEnd }: { isAtEnd: boolean }): void {
    const isTooMany = isAtEnd ? this.#count >= this.soundCount : this.#count > USUAL_CUT_LINES + this.soundCount / 4;
    if (this.#firstFault && isTooMany) throw this.#firstFault;
  }
}
