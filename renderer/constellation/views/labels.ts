import { writeText } from '../../common/canvas';
import type { Pixel } from './viewport';

const LABEL = { width: 36, height: 24 };
/** More than this cannot be read, and would slow a drag. */
const MAX_LABELS = 130;

/** Writes labels above points, leaving out any that would land on an earlier one. */
export class LabelPlacer {
  readonly #placed: Pixel[] = [];

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly colour: string,
    private readonly width: number,
    private readonly height: number,
  ) {}

  place(text: string, [x, y]: Pixel): void {
    if (this.#placed.length >= MAX_LABELS || x < 0 || y < 0 || x > this.width || y > this.height) return;
    if (this.#placed.some((other) => Math.abs(other[0] - x) < LABEL.width && Math.abs(other[1] - y) < LABEL.height))
      return;
    this.#placed.push([x, y]);
    writeText(this.context, text, x, y - 10, this.colour);
  }
}
