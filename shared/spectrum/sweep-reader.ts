import { badInput, hasCode, type SextantError } from '../common/errors';
import { printable } from '../common/text';
import { numberIn, splitCells } from './cells';
import { couldBePartOfRow, CutLines, decimalsOf, hasLostDigits, lettersOf } from './cut-lines';
import { columnsUnder, PLAIN_COLUMNS, unitStatedIn } from './headings';
import { LineSplitter } from './lines';
import { readerUnderHeading, readPointRow, readSdrRow, type Row, type RowReader } from './rows';
import { SIMULATED_TITLE, type Span, type Sweep } from './sweep';
import { SweepBuilder } from './sweep-builder';

export const MAX_SWEEP_FILE_BYTES = 500_000_000;

const MAX_TITLE_LINES = 20;
const FORMATS = 'Sextant reads CSV from hackrf_sweep, rtl_power, soapy_power, RF Explorer, tinySA and Sennheiser WSM.';

const notASweep = (cells: readonly string[]): SextantError =>
  badInput(`"${printable(cells.join(', '), 40)}" is not part of a sweep.`, FORMATS);

interface ReadLine {
  lineNumber: number;
  cells: readonly string[];
  reader: RowReader;
  row: Row;
}

/** Reads a file of sweeps in chunks, holding one pass at a time. The format is told from the content. */
export class SweepReader {
  format: string | undefined;
  /** Whether the last line was cut short, and some of it left out. */
  isCut = false;
  /** Whether the file is an export of the simulated receiver. */
  isSimulated = false;

  readonly #lines = new LineSplitter();
  readonly #builder: SweepBuilder;
  readonly #cutLines: CutLines;
  readonly #titles = new Set<string>();
  #pointColumns = PLAIN_COLUMNS;
  #readers: RowReader[] = [readSdrRow, (cells) => readPointRow(cells, this.#pointColumns)];
  #lineNumber = 1;
  #titleLines = 0;
  #last: ReadLine | undefined;
  /** Any piece of a line can pass for a point, so one of a new length waits until the next line agrees. */
  #doubted: ReadLine | undefined;
  #isInFooter = false;

  constructor(
    private readonly name: string,
    onSweep: (sweep: Sweep) => void,
  ) {
    this.#builder = new SweepBuilder(onSweep);
    this.#cutLines = new CutLines(name);
  }

  /** The frequencies seen so far. */
  get reach(): Span | undefined {
    return this.#builder.reach;
  }

  /** What was left out or assumed so far. */
  get warnings(): string[] {
    const { guessedUnit } = this.#builder;
    return [
      this.isSimulated && 'The file holds a simulated spectrum, which says nothing about a real site.',
      this.#cutLines.warning,
      this.isCut && 'The last line is cut short, and its end was left out.',
      guessedUnit && `The file states no unit. By their size, the frequencies were taken as ${guessedUnit}.`,
    ].filter((warning) => typeof warning === 'string');
  }

  push(chunk: Uint8Array): void {
    for (const line of this.#namingTheLine(() => this.#lines.push(chunk))) {
      this.#namingTheLine(() => this.#read(line));
      this.#cutLines.refuseIfTooMany({ isAtEnd: false });
      this.#lineNumber++;
    }
  }

  /** Not for a file that is still growing, whose last sweep may be unfinished. */
  end(): void {
    this.#namingTheLine(() => {
      const { rest } = this.#lines;
      if (this.#lines.isRestWhole || !(this.#last ?? this.#doubted)) this.#read(rest);
      else this.#readUnfinished(splitCells(rest));
      this.#settleDoubt(!this.#last);
      this.#builder.flush();
    });
    this.#cutLines.refuseIfTooMany({ isAtEnd: true });
    if (!this.reach) throw badInput(`${this.name} holds no sweeps.`, FORMATS);
  }

  /** "-58.57" cut to "-5" would be a strong signal, so a value shorter than the one above it is a gap. */
  #readUnfinished(cells: string[]): void {
    if (cells.length === 0 || cells[0]?.startsWith('#') || this.#isInFooter) return;
    const above = this.#last ?? this.#doubted;
    this.isCut = decimalsOf(cells.at(-1)) < Math.max(1, decimalsOf(above?.cells.at(-1)));
    try {
      this.#take(this.#parse(this.isCut ? [...cells.slice(0, -1), 'nan'] : cells));
    } catch (error) {
      if (!hasCode(error, 'bad-input')) throw error;
      this.isCut = true;
    }
  }

  #read(text: string): void {
    if (text.startsWith(SIMULATED_TITLE)) this.isSimulated = true;
    const cells = splitCells(text);
    if (cells.length === 0 || cells[0]?.startsWith('#')) return;
    const underHeading = readerUnderHeading(cells);
    if (underHeading) {
      this.#settleDoubt(false);
      this.#readers = [underHeading];
      return;
    }
    // Sennheiser WSM follows its scan with tables of markers and scales.
    if (this.#last && cells[0] === 'Marker') this.#isInFooter = true;
    if (this.#isInFooter) {
      this.#isInFooter = !this.#titles.has(lettersOf(cells));
      return;
    }
    let line: ReadLine;
    try {
      line = this.#parse(cells);
    } catch (error) {
      if (!hasCode(error, 'bad-input')) throw error;
      this.#readOther(text, error);
      return;
    }
    this.#take(line);
  }

  #parse(cells: readonly string[]): ReadLine {
    if (hasLostDigits(cells.at(-1), this.#last?.cells.at(-1))) throw badInput('its last level is cut short.');
    for (const reader of this.#readers) {
      const row = reader(cells);
      if (row) return { lineNumber: this.#lineNumber, cells, reader, row };
    }
    throw notASweep(cells);
  }

  /** A line that is no row is a title, a title that an appended run repeats, a piece of a row, or a fault. */
  #readOther(text: string, fault: SextantError): void {
    const cells = splitCells(text);
    const isPiece = couldBePartOfRow(cells);
    const startsAsRow = /^[-\d]/.test(cells[0] ?? '');
    const hasFigures =
      numberIn(cells.at(-1)) === undefined ? isPiece && numberIn(cells[0]) !== undefined : isPiece || startsAsRow;
    if (!this.#last && !hasFigures) {
      if (++this.#titleLines > MAX_TITLE_LINES) throw fault;
      this.#readTitle(cells);
      // Between spaces, a label of two words cannot be told from two columns.
      if (/[,;|\t]/.test(text)) this.#pointColumns = columnsUnder(cells) ?? this.#pointColumns;
    } else if (isPiece || (startsAsRow && this.#titles.has(lettersOf(cells)))) {
      this.#cutLines.add(this.#lineNumber, fault);
    } else if (!this.#titles.has(lettersOf(cells))) {
      throw fault;
    }
  }

  #readTitle(cells: readonly string[]): void {
    this.#titles.add(lettersOf(cells));
    this.#builder.statedUnit = unitStatedIn(cells) ?? this.#builder.statedUnit;
  }

  #take(line: ReadLine): void {
    const isLike = (other?: ReadLine): boolean =>
      other?.reader === line.reader && other.cells.length === line.cells.length;
    const confirms = isLike(this.#doubted);
    this.#settleDoubt(confirms);
    if (line.row.isSelfChecking || isLike(this.#last)) this.#accept(line);
    else this.#doubted = line;
  }

  #settleDoubt(isSound: boolean): void {
    const doubted = this.#doubted;
    this.#doubted = undefined;
    if (doubted && isSound) this.#accept(doubted);
    else if (doubted) this.#cutLines.add(doubted.lineNumber, notASweep(doubted.cells));
  }

  #accept(line: ReadLine): void {
    this.format ??= line.row.format;
    this.#readers = [line.reader];
    this.#last = line;
    this.#cutLines.soundCount++;
    this.#builder.add(line.row);
  }

  #namingTheLine<Result>(job: () => Result): Result {
    try {
      return job();
    } catch (error) {
      if (!hasCode(error, 'bad-input')) throw error;
      throw badInput(`${this.name}, line ${this.#lineNumber}: ${error.message}`, error.remedy);
    }
  }
}
