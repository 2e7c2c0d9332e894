import { clamp } from '#shared/common/numbers';
import type { Vec3 } from '#shared/common/vector';
import { frameAround, fromPage, toPage, type Framing, type Plane } from '#shared/constellation/planes';

export type Pixel = readonly [number, number];

/** Which part of a plane a canvas shows. It changes in place, since panning must not wait for React. */
export class Viewport {
  framing: Framing = { centre: [0, 0], pixelsPerM: 100 };
  width = 0;
  height = 0;

  constructor(readonly plane: Plane) {}

  toPixel = (point: Vec3): Pixel => {
    const onPage = toPage(point, this.plane);
    const { centre, pixelsPerM } = this.framing;
    return [
      this.width / 2 + (onPage[0] - centre[0]) * pixelsPerM,
      this.height / 2 + (onPage[1] - centre[1]) * pixelsPerM,
    ];
  };

  toPoint([x, y]: Pixel, depthM = 0): Vec3 {
    const { centre, pixelsPerM } = this.framing;
    return fromPage(
      [centre[0] + (x - this.width / 2) / pixelsPerM, centre[1] + (y - this.height / 2) / pixelsPerM],
      this.plane,
      depthM,
    );
  }

  /** One point is centred at the present zoom. */
  show(points: readonly Vec3[]): void {
    const framing = frameAround(points, this.plane, this.width, this.height, 46);
    this.framing = points.length === 1 ? { ...framing, pixelsPerM: this.framing.pixelsPerM } : framing;
  }

  pan(dx: number, dy: number): void {
    const { centre, pixelsPerM } = this.framing;
    this.framing = { centre: [centre[0] - dx / pixelsPerM, centre[1] - dy / pixelsPerM], pixelsPerM };
  }

  zoom(factor: number, about: Pixel = [this.width / 2, this.height / 2]): void {
    const point = this.toPoint(about);
    this.framing = { ...this.framing, pixelsPerM: clamp(this.framing.pixelsPerM * factor, 0.01, 20_000) };
    const [x, y] = this.toPixel(point);
    this.pan(about[0] - x, about[1] - y);
  }
}
