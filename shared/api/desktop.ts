import { z } from 'zod';
import { takes } from './call';
import { FILE_KINDS, type FileKind, type FilePart, type FileRef, type OpenedFile } from './files';
import type { ActionId, ScreenId } from './navigation';

const kind = z.enum(Object.keys(FILE_KINDS) as FileKind[]);

/** What only the desktop app can do. A browser uses its own file picker and downloads instead. */
export const DESKTOP_CALLS = {
  /** Null when the user cancels. */
  'desktop.openFile': takes(z.object({ kind })).returns<OpenedFile | null>(),
  /** Like `openFile`, for a file that is large or still growing, and so is read in parts. */
  'desktop.chooseFile': takes(z.object({ kind })).returns<Required<FileRef> | null>(),
  /** Asks where the engine should write a file that is too large to pass through the page. */
  'desktop.chooseDestination': takes(z.object({ name: z.string().max(260) })).returns<Required<FileRef> | null>(),
  'desktop.readPart': takes(z.object({ handle: z.string(), offset: z.int().min(0) })).returns<FilePart>(),
  /** Asks where to save, unless given the handle of a file that the user chose earlier. */
  'desktop.saveFile': takes(
    z.object({ kind, name: z.string().max(260), bytes: z.instanceof(Uint8Array), handle: z.string().optional() }),
  ).returns<FileRef | null>(),
  /** Asks where to save a self-contained page as PDF. */
  'desktop.savePdf': takes(
    z.object({ name: z.string().max(260), html: z.string().max(FILE_KINDS.report.limitBytes) }),
  ).returns<FileRef | null>(),
};

export type DesktopCalls = typeof DESKTOP_CALLS;

export interface DesktopEvents {
  'desktop.action': ActionId;
  'desktop.screen': ScreenId;
}
