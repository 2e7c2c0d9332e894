import { clamp } from '#shared/common/numbers';
import { writeText } from '../../kit/canvas';
import type { Palette } from '../../kit/palette';
import type { Pixel } from './viewport';

const HEIGHT_PX = 18;
const EDGE_PX = 2;

interface Pen {
  context: CanvasRenderingContext2D;
  view: { width: number; height: number };
  palette: Palette;
}

/** Words on a dark plate, which hangs some pixels below a point and stays inside the view. */
export function writeCaption({ context, view, palette }: Pen, text: string, [x, y]: Pixel, belowPx: number): void {
  const widthPx = context.measureText(text).width + 12;
  const left = clamp(x - widthPx / 2, EDGE_PX, view.width - widthPx - EDGE_PX);
  const top = clamp(y + belowPx, EDGE_PX, view.height - HEIGHT_PX - EDGE_PX);
  context.beginPath();
  context.roundRect(left, top, widthPx, HEIGHT_PX, 4);
  context.fillStyle = palette.text;
  context.fill();
  writeText(context, text, left + widthPx / 2, top + 13, palette.surface);
}
