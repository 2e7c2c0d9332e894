import { strokeLines, writeText } from '../../kit/canvas';
import type { Palette } from '../../kit/palette';
import { LabelSpace, type Rectangle } from './label-space';
import type { Pixel } from './viewport';

/** Which way a label lies from what it names: across, then down. */
export type Side = readonly [-1 | 0 | 1, -1 | 0 | 1];
export const ABOVE: Side = [0, -1];
export const BELOW: Side = [0, 1];
export const LEFT: Side = [-1, 0];
export const RIGHT: Side = [1, 0];
export const CORNERS: readonly Side[] = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
const ALL_SIDES = [ABOVE, RIGHT, LEFT, BELOW, ...CORNERS];

/** Something round that is drawn in a view. */
export interface Spot {
  at: Pixel;
  radiusPx: number;
}

export interface Place {
  spot: Spot;
  side: Side;
}

export interface Label {
  text: string;
  /** Best first. */
  places: readonly Place[];
}

const HEIGHT_PX = 11;
const DIGIT_PX = 7;
/** A number or a range of them, such as 5001–5003. Its width needs no measuring. */
const NUMBERS = /^[\d–]+$/;
const GAP_PX = 1.5;
/** Kept clear round a label, so that two never read as one. */
const MARGIN_PX = { across: 8, down: 3 };
/** The view's name is along the top, and its scales are along the left and the bottom. */
const INSET_PX = { left: 18, top: 26, right: 2, bottom: 16 };
const TAG_PADDING_PX = 3;
const LEADER_STEP_PX = 9;
/** More than this cannot be read, and would slow a drag. */
const MAX_LABELS = 130;

/** For each view, the way that each label lay in the last picture. */
const lastPictures = new WeakMap<CanvasRenderingContext2D, Map<string, Choice>>();

interface Choice {
  /** Among the label's places. */
  index: number;
  side: Side;
}

/** Writes the labels of one picture, so that none covers a spot or another label. Those with no room are left out. */
export class LabelPlacer {
  readonly #space: LabelSpace;
  readonly #before: ReadonlyMap<string, Choice>;
  readonly #chosen = new Map<string, Choice>();

  constructor(
    readonly context: CanvasRenderingContext2D,
    private readonly palette: Palette,
    private readonly width: number,
    private readonly height: number,
  ) {
    this.#space = new LabelSpace(width, height);
    this.#before = lastPictures.get(context) ?? new Map();
    lastPictures.set(context, this.#chosen);
  }

  avoid({ at: [x, y], radiusPx }: Spot): void {
    this.#space.take({ left: x - radiusPx, top: y - radiusPx, right: x + radiusPx, bottom: y + radiusPx });
  }

  reserve(area: Rectangle): void {
    this.#space.take(area);
  }

  isInView([x, y]: Pixel, marginPx = 0): boolean {
    return Math.min(x, y, this.width - x, this.height - y) >= marginPx;
  }

  /** Those of the last picture go first and keep their places, so that labels hold still while the view moves. */
  placeAll(labels: readonly Label[]): void {
    const waiting = labels.filter(({ text, places }) => {
      const last = this.#before.get(text);
      const spot = last && places[last.index]?.spot;
      return !(spot && this.#write(text, spot, last));
    });
    for (const { text, places } of waiting)
      places.some(({ spot, side }, index) => this.#write(text, spot, { index, side }));
  }

  /** An outlined label that is never left out for want of room. In a crowd it stands off, on a line. */
  tag(text: string, spot: Spot, colour: string): void {
    if (!this.isInView(spot.at)) return;
    const key = `tag ${text}`;
    const lastSide = this.#before.get(key)?.side;
    const sides = lastSide ? [lastSide, ...ALL_SIDES] : ALL_SIDES;
    const widthPx = this.#widthOf(text) + 2 * TAG_PADDING_PX;
    for (let leaderPx = 0; leaderPx < Math.max(this.width, this.height); leaderPx += LEADER_STEP_PX) {
      for (const side of sides) {
        const area = beside(spot.at, side, spot.radiusPx + leaderPx, widthPx, HEIGHT_PX + TAG_PADDING_PX);
        if (!this.#claim(area)) continue;
        this.#chosen.set(key, { index: 0, side });
        if (leaderPx > 0) this.#drawLeader(spot, side, leaderPx, colour);
        this.#drawTag(text, area, colour);
        return;
      }
    }
  }

  #write(text: string, { at, radiusPx }: Spot, choice: Choice): boolean {
    if (this.#chosen.size >= MAX_LABELS || !this.isInView(at)) return false;
    const area = beside(at, choice.side, radiusPx, this.#widthOf(text), HEIGHT_PX);
    if (!this.#claim(area)) return false;
    this.#chosen.set(text, choice);
    // A backing, because the label may lie on a strip or on the heat map.
    this.#drawText(text, area, `${this.palette.surface}b0`);
    return true;
  }

  #claim(area: Rectangle): boolean {
    const { left, top, right, bottom } = area;
    if (left < INSET_PX.left || right > this.width - INSET_PX.right) return false;
    if (top < INSET_PX.top || bottom > this.height - INSET_PX.bottom) return false;
    if (!this.#space.isFree(area)) return false;
    const { across, down } = MARGIN_PX;
    this.#space.take({ left: left - across, top: top - down, right: right + across, bottom: bottom + down });
    return true;
  }

  #widthOf(text: string): number {
    return NUMBERS.test(text) ? DIGIT_PX * text.length : this.context.measureText(text).width + 2;
  }

  #drawText(text: string, { left, top, right, bottom }: Rectangle, backing: string): void {
    this.context.fillStyle = backing;
    this.context.fillRect(left, top, right - left, bottom - top);
    writeText(this.context, text, (left + right) / 2, (top + bottom) / 2 + 4, this.palette.text);
  }

  #drawTag(text: string, area: Rectangle, colour: string): void {
    const { context, palette } = this;
    this.#drawText(text, area, palette.surface);
    context.beginPath();
    context.roundRect(area.left, area.top, area.right - area.left, area.bottom - area.top, 3);
    Object.assign(context, { strokeStyle: colour, lineWidth: 1 }).setLineDash([]);
    context.stroke();
  }

  #drawLeader({ at: [x, y], radiusPx }: Spot, [across, down]: Side, leaderPx: number, colour: string): void {
    const away = (pixels: number): Pixel => [x + across * pixels, y + down * pixels];
    // Under what is drawn already, so that it strikes no label through.
    this.context.globalCompositeOperation = 'destination-over';
    strokeLines(this.context, colour, 1, [
      [away(radiusPx / Math.hypot(across, down)), away(radiusPx + leaderPx + GAP_PX)],
    ]);
    this.context.globalCompositeOperation = 'source-over';
  }
}

function beside([x, y]: Pixel, [across, down]: Side, clearPx: number, widthPx: number, heightPx: number): Rectangle {
  const left = x + across * (clearPx + 2 * GAP_PX + widthPx / 2) - widthPx / 2;
  const top = y + down * (clearPx + GAP_PX + heightPx / 2) - heightPx / 2;
  return { left, top, right: left + widthPx, bottom: top + heightPx };
}
