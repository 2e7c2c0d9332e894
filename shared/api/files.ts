import { MAX_SCRIPT_BYTES } from '../config/script';
import { MAX_SWEEP_FILE_BYTES } from '../spectrum/sweep-reader';

export interface FileKindSpec {
  label: string;
  /** The first is used for saving. */
  extensions: readonly string[];
  limitBytes: number;
}

export const FILE_KINDS = {
  script: { label: 'Configuration script', extensions: ['txt', 'csv', 'cfg'], limitBytes: MAX_SCRIPT_BYTES },
  site: { label: 'Site or constellation', extensions: ['sextant', 'txt', 'csv'], limitBytes: 5_000_000 },
  survey: {
    label: 'Survey or constellation',
    extensions: ['csv', 'txt', 'tsv', 'xlsx', 'gsi', 'raw', 'sdr', 'tops', 'dat', 'asc'],
    limitBytes: 5_000_000,
  },
  sweeps: { label: 'Spectrum sweeps', extensions: ['csv', 'txt'], limitBytes: MAX_SWEEP_FILE_BYTES },
  capture: { label: 'Capture', extensions: ['mcap'], limitBytes: Infinity },
  picture: { label: 'Picture', extensions: ['png'], limitBytes: 20_000_000 },
  table: { label: 'Table', extensions: ['csv'], limitBytes: 5_000_000 },
  profile: { label: 'Command profile', extensions: ['json'], limitBytes: 100_000 },
  report: { label: 'Web page', extensions: ['html'], limitBytes: 1_500_000 },
  pdf: { label: 'PDF', extensions: ['pdf'], limitBytes: Infinity },
  text: { label: 'Text', extensions: ['txt'], limitBytes: MAX_SCRIPT_BYTES },
} as const satisfies Record<string, FileKindSpec>;

export type FileKind = keyof typeof FILE_KINDS;

/** `handle` stands for a path that the user chose. The renderer never sees or supplies paths. */
export interface FileRef {
  name: string;
  handle?: string;
}

export interface OpenedFile extends FileRef {
  bytes: Uint8Array;
}

export const FILE_PART_BYTES = 256_000;

export interface FilePart {
  /** Empty at the end of the file. */
  bytes: Uint8Array;
  /** Of the whole file, as it is now. */
  sizeBytes: number;
}
