import { markup, type Markup } from '../common/markup';
import { round } from '../common/numbers';
import type { Vec3 } from '../common/vector';
import { frameAround, toPage, type Framing, type Plane } from '../constellation/planes';

export type Pixel = readonly [x: number, y: number];

/** How lengths are written. */
export interface LengthStyle {
  name: string;
  figure: (metres: number, precisionM: number) => string;
}

/** A flat view of some points, fitted to a picture. */
export class Sheet {
  readonly #framing: Framing;

  constructor(
    readonly plane: Plane,
    points: readonly Vec3[],
    readonly widthPx: number,
    readonly heightPx: number,
    marginPx: number,
  ) {
    this.#framing = frameAround(points, plane, widthPx, heightPx, marginPx);
  }

  get pixelsPerM(): number {
    return this.#framing.pixelsPerM;
  }

  at(point: Vec3): Pixel {
    const [right, down] = toPage(point, this.plane);
    const { centre, pixelsPerM } = this.#framing;
    return [
      round(this.widthPx / 2 + (right - centre[0]) * pixelsPerM, 1),
      round(this.heightPx / 2 + (down - centre[1]) * pixelsPerM, 1),
    ];
  }

  pathThrough(points: readonly Vec3[]): string {
    return `M${points.map((point) => this.at(point).join(' ')).join('L')}`;
  }
}

export function label([x, y]: Pixel, text: string, ink: string, turnDeg = 0, anchor = 'middle'): Markup {
  return markup`<text transform="translate(${round(x, 1)} ${round(y, 1)}) rotate(${round(turnDeg, 1)})" dy="0.35em"
    text-anchor="${anchor}" fill="${ink}">${text}</text>`;
}
