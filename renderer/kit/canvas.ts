import { CANVAS_FONT } from './palette';

export interface Surface {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
}

/** Clears a canvas for a new picture in CSS pixels, at the resolution of the screen. */
export function freshSurface(canvas: HTMLCanvasElement | null): Surface | undefined {
  const context = canvas?.getContext('2d');
  if (!canvas || !context) return undefined;
  const { clientWidth: width, clientHeight: height } = canvas;
  const size = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.font = CANVAS_FONT;
  return { context, width, height };
}

/** Strokes many lines as one path. */
export function strokeLines(
  context: CanvasRenderingContext2D,
  colour: string,
  widthPx: number,
  lines: Iterable<readonly (readonly [number, number])[]>,
  dashes: number[] = [],
): void {
  context.beginPath();
  for (const line of lines)
    line.forEach(([x, y], index) => (index === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
  Object.assign(context, { strokeStyle: colour, lineWidth: widthPx, lineCap: 'round', lineJoin: 'round' }).setLineDash(
    dashes,
  );
  context.stroke();
}

export function writeText(
  context: CanvasRenderingContext2D,
  text: string,
  x: number,
  y: number,
  colour: string,
  align: CanvasTextAlign = 'center',
): void {
  context.fillStyle = colour;
  context.textAlign = align;
  context.fillText(text, x, y);
}
