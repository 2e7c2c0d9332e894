import { range } from '#shared/common/numbers';
import { writeText } from '../../kit/canvas';
import type { Palette } from '../../kit/palette';
import type { Pixel } from './viewport';

/** A label rules out the cells around its own, on a grid of this size in pixels. */
const CELL = { width: 15, height: 10 };
const DIGIT_PX = 7;
const ROW = 10_000;
const FOOTPRINT = range(-2, 2).flatMap((row) => range(-2, 2).map((column) => column + ROW * row));
/** More than this cannot be read, and would slow a drag. */
const MAX_LABELS = 130;

/** Writes labels above points, leaving out any that would land on an earlier one. */
export class LabelPlacer {
  readonly #taken = new Set<number>();
  #count = 0;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly palette: Palette,
    private readonly width: number,
    private readonly height: number,
  ) {}

  place(text: string, [x, y]: Pixel): void {
    if (this.#count >= MAX_LABELS || x < 0 || y < 0 || x > this.width || y > this.height) return;
    const cell = Math.floor(x / CELL.width) + ROW * Math.floor(y / CELL.height);
    if (this.#taken.has(cell)) return;
    for (const offset of FOOTPRINT) this.#taken.add(cell + offset);
    this.#count++;
    // A backing, because the label may lie on a strip or on the heat map.
    const widthPx = DIGIT_PX * text.length + 2;
    this.context.fillStyle = `${this.palette.surface}c0`;
    this.context.fillRect(x - widthPx / 2, y - 20, widthPx, 12);
    writeText(this.context, text, x, y - 10, this.palette.text);
  }
}
