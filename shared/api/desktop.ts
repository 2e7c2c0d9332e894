import * as z from 'zod';
import { takes, takesNothing } from './call';
import { FILE_KINDS, type FileKind, type FilePart, type FileRef, type OpenedFile } from './files';
import type { ActionId, ScreenId } from './navigation';

const kind = z.enum(Object.keys(FILE_KINDS) as FileKind[]);

/** The kinds of file that have a screen to open in. */
export const DOCUMENT_KINDS = ['site', 'script', 'capture'] as const satisfies FileKind[];
export type DocumentKind = (typeof DOCUMENT_KINDS)[number];

export interface DocumentRef extends Required<FileRef> {
  kind: DocumentKind;
}

export interface OpenedDocument extends DocumentRef {
  /** Empty for a capture. */
  bytes: Uint8Array;
}

export const LONGEST_LOGGED_ERROR = 4000;

/** In characters. The report of a full tracker takes a fraction of it. */
export const LONGEST_PRINTED_PAGE = 20_000_000;

/** A browser uses its own file picker and downloads instead. */
const fileCalls = {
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
    z.object({ name: z.string().max(260), html: z.string().max(LONGEST_PRINTED_PAGE) }),
  ).returns<FileRef | null>(),
  /** The next file that was handed to the app or picked from the recent ones, until there is none. */
  'desktop.takeDocument': takesNothing.returns<OpenedDocument | null>(),
  /** Newest first. */
  'desktop.listRecent': takesNothing.returns<DocumentRef[]>(),
  'desktop.openRecent': takes(z.object({ handle: z.string() })).returns(),
};

/** What only the desktop app can do. */
export const DESKTOP_CALLS = {
  ...fileCalls,
  /** What the window warns of before it closes, a sentence each. */
  'desktop.reportUnsaved': takes(z.object({ reasons: z.array(z.string().max(400)).max(10) })).returns(),
  'desktop.logError': takes(z.object({ text: z.string().max(LONGEST_LOGGED_ERROR) })).returns(),
  'desktop.showLog': takesNothing.returns(),
};

export type FileCalls = typeof fileCalls;
export type DesktopCalls = typeof DESKTOP_CALLS;

export interface DesktopEvents {
  'desktop.action': ActionId;
  'desktop.screen': ScreenId;
  'desktop.documentWaiting': null;
}
