import { FILE_PART_BYTES, type FilePart } from '#shared/api/files';
import { refuseIfLarger } from '#shared/common/text';
import { MAX_SWEEP_FILE_BYTES, type SweepReader } from '#shared/spectrum/sweep-reader';
import { api, isDesktop } from '../client/api';
import { pickBrowserFile } from '../client/files';

const POLL_MS = 300;

export interface SweepFile {
  name: string;
  /** A browser sees a file only as it was when picked. */
  canGrow: boolean;
  read: (offset: number) => Promise<FilePart>;
}

export function browserSweepFile(file: File): SweepFile {
  return {
    name: file.name,
    canGrow: false,
    read: async (offset) => ({
      bytes: new Uint8Array(await file.slice(offset, offset + FILE_PART_BYTES).arrayBuffer()),
      sizeBytes: file.size,
    }),
  };
}

export async function chooseSweepFile(): Promise<SweepFile | undefined> {
  if (!isDesktop) return pickBrowserFile().then((file) => file && browserSweepFile(file));
  const chosen = await api.call('desktop.chooseFile', { kind: 'sweeps' });
  if (!chosen) return undefined;
  const { name, handle } = chosen;
  return { name, canGrow: true, read: (offset) => api.call('desktop.readPart', { handle, offset }) };
}

interface Reading {
  follows: boolean;
  signal: AbortSignal;
  isPaused: () => boolean;
  newReader: () => SweepReader;
}

/** Reads to the end of the file or, when following, until aborted. */
export async function readSweepFile(file: SweepFile, { follows, signal, isPaused, newReader }: Reading): Promise<void> {
  let reader = newReader();
  let offset = 0;
  for (;;) {
    const { bytes, sizeBytes } = await file.read(offset);
    if (signal.aborted) return;
    refuseIfLarger(sizeBytes, MAX_SWEEP_FILE_BYTES, file.name);
    if (sizeBytes < offset) {
      // The recording program was started again.
      [reader, offset] = [newReader(), 0];
    } else if (bytes.length === 0 && !follows) {
      reader.end();
      return;
    } else if (bytes.length === 0 || isPaused()) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    } else {
      reader.push(bytes);
      offset += bytes.length;
    }
  }
}
