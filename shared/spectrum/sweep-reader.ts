import { badInput, hasCode } from '../common/errors';
import { printable } from '../common/text';
import { numberIn, splitCells } from './cells';
import { LineSplitter } from './lines';
import { HEADLESS_READERS, readerUnderHeading, tidyBins, type Row, type RowReader } from './rows';
import type { Bin, Span, Sweep } from './sweep';

export const MAX_SWEEP_FILE_BYTES = 500_000_000;

const MAX_TITLE_LINES = 20;
const MAX_BINS = 2_000_000;
const DAY_S = 86_400;
const FORMATS = 'Sextant reads CSV from hackrf_sweep, rtl_power, soapy_power, RF Explorer and tinySA.';

const decimalsOf = (cell = ''): number => /[.,](\d+)/.exec(cell)?.[1]?.length ?? 0;

/** Reads a file of sweeps in chunks, holding one sweep at a time. The format is told from the content. */
export class SweepReader {
  format: string | undefined;
  /** The frequencies seen so far. */
  reach: Span | undefined;
  /** Whether the last line was cut short, and some of it left out. */
  isCut = false;

  readonly #lines = new LineSplitter();
  readonly #keys = new Set<number>();
  #readers = HEADLESS_READERS;
  #lineNumber = 1;
  #titleLines = 0;
  #lastCell = '';
  #bins: Bin[] = [];
  #timeS = 0;

  constructor(
    private readonly name: string,
    private readonly onSweep: (sweep: Sweep) => void,
  ) {}

  push(chunk: Uint8Array): void {
    this.#namingTheLine(() => {
      for (const line of this.#lines.push(chunk)) {
        this.#read(splitCells(line));
        this.#lineNumber++;
      }
    });
  }

  /** Not for a file that is still growing, whose last sweep may be unfinished. */
  end(): void {
    this.#namingTheLine(() => {
      const cells = splitCells(this.#lines.rest);
      if (this.#lines.isRestWhole || !this.format) this.#read(cells);
      else this.#readUnfinished(cells);
      this.#flush();
    });
    if (!this.reach) throw badInput(`${this.name} holds no sweeps.`, FORMATS);
  }

  /** "-58.57" cut to "-5" would be a strong signal, so a value shorter than the one above it is a gap. */
  #readUnfinished(cells: string[]): void {
    this.isCut = cells.length > 0 && decimalsOf(cells.at(-1)) < Math.max(1, decimalsOf(this.#lastCell));
    try {
      this.#read(this.isCut ? [...cells.slice(0, -1), 'nan'] : cells);
    } catch (error) {
      if (!hasCode(error, 'bad-input')) throw error;
      this.isCut = true;
    }
  }

  #read(cells: string[]): void {
    if (cells.length === 0 || cells[0]?.startsWith('#')) return;
    const underHeading = readerUnderHeading(cells);
    if (underHeading) {
      this.#readers = [underHeading];
      return;
    }
    for (const reader of this.#readers) if (this.#take(reader, cells)) return;
    const isTitle = !this.format && !(/^\d/.test(cells[0] ?? '') && numberIn(cells.at(-1)) !== undefined);
    if (!isTitle || ++this.#titleLines > MAX_TITLE_LINES)
      throw badInput(`"${printable(cells.join(', '), 40)}" is not part of a sweep.`, FORMATS);
  }

  #take(reader: RowReader, cells: string[]): boolean {
    const row = reader(cells);
    if (!row) return false;
    this.#readers = [reader];
    this.#lastCell = cells.at(-1) ?? '';
    this.#add(row);
    return true;
  }

  #add({ format, key, timeOfDayS, bins }: Row): void {
    this.format ??= format;
    if (this.#keys.has(key)) this.#flush();
    // The nearest day, so that time runs on through midnight.
    if (this.#keys.size === 0) this.#timeS = timeOfDayS + DAY_S * Math.round((this.#timeS - timeOfDayS) / DAY_S);
    this.#keys.add(key);
    for (const bin of bins) this.#bins.push(bin);
    if (Math.max(this.#bins.length, this.#keys.size) > MAX_BINS)
      throw badInput('one sweep has over two million points.', 'Sweep a narrower range, or in wider steps.');
  }

  #flush(): void {
    const bins = tidyBins(this.#bins);
    this.#bins = [];
    this.#keys.clear();
    const [first, last] = [bins[0], bins.at(-1)];
    if (!first || !last) return;
    if (bins.length > 4 && bins.every(({ levelDb }) => levelDb >= 0 && levelDb < 1))
      throw badInput(
        'the levels up to here are linear, not dB.',
        'Record in dB: no -l for soapy_power, dBm on a tinySA.',
      );
    this.reach = {
      lowMHz: Math.min(this.reach?.lowMHz ?? Infinity, first.centreMHz - first.widthMHz / 2),
      highMHz: Math.max(this.reach?.highMHz ?? 0, last.centreMHz + last.widthMHz / 2),
    };
    this.onSweep({ timeS: this.#timeS, bins });
  }

  #namingTheLine(job: () => void): void {
    try {
      job();
    } catch (error) {
      if (!hasCode(error, 'bad-input')) throw error;
      throw badInput(`${this.name}, line ${this.#lineNumber}: ${error.message}`, error.remedy);
    }
  }
}
