import type { BrowserWindow, Rectangle } from 'electron';
import * as z from 'zod';
import type { DataFolder } from '#electron/engine/storage/data-folder';
import type { FileFormat } from '#shared/common/versioned';

const schema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  isMaximized: z.boolean(),
});
export type Placement = z.infer<typeof schema>;

const NAME = 'placement.json';
const FORMAT: FileFormat<Placement> = { name: 'sextant-window', description: 'a window place', version: 1, schema };
const FIRST_SIZE = { width: 1360, height: 860 };

export function readPlacement(folder: DataFolder): Promise<Placement | undefined> {
  return folder.read(NAME, FORMAT).catch(() => undefined);
}

export function rememberPlacement(window: BrowserWindow, folder: DataFolder): void {
  window.on('close', () => {
    const placement = { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() };
    folder.write(NAME, FORMAT, placement).catch(() => undefined);
  });
}

/** The display that the window was on may since have been unplugged, or made smaller. */
export function fitInto(area: Rectangle, wanted?: Rectangle): Rectangle {
  const width = Math.min((wanted ?? FIRST_SIZE).width, area.width);
  const height = Math.min((wanted ?? FIRST_SIZE).height, area.height);
  const place = (at: number | undefined, start: number, slack: number): number =>
    at === undefined ? start + Math.round(slack / 2) : Math.min(Math.max(at, start), start + slack);
  return {
    x: place(wanted?.x, area.x, area.width - width),
    y: place(wanted?.y, area.y, area.height - height),
    width,
    height,
  };
}
