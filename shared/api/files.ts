import { MAX_SCRIPT_BYTES } from '../config/script';
import { MAX_RECORDING_BYTES } from '../relay/recording';
import { MAX_SWEEP_FILE_BYTES } from '../spectrum/sweep-reader';
import { ALL_FORMATS, extensionsOf } from '../survey/format-labels';
import { MAX_SURVEY_BYTES } from '../survey/source';

export interface FileKindSpec {
  label: string;
  /** The first is used for saving. */
  extensions: readonly string[];
  /** Where it can be opened from more kinds of file than it is saved as. */
  opens?: { label: string; extensions: readonly string[] };
  limitBytes: number;
}

const SURVEYS = { label: 'Site, constellation or survey', extensions: extensionsOf(ALL_FORMATS) };
const CONSTELLATIONS = {
  label: 'Script or constellation',
  extensions: extensionsOf(ALL_FORMATS.filter(({ holdsDiscs }) => holdsDiscs)),
};

export const FILE_KINDS = {
  // A file that turns out to be a script is held to the lower limit of scripts.
  script: {
    label: 'Configuration script',
    extensions: ['txt', 'csv', 'cfg'],
    opens: CONSTELLATIONS,
    limitBytes: MAX_SURVEY_BYTES,
  },
  site: { label: 'Site', extensions: ['sextant'], opens: SURVEYS, limitBytes: 5_000_000 },
  survey: { ...SURVEYS, limitBytes: MAX_SURVEY_BYTES },
  sweeps: { label: 'Spectrum sweeps', extensions: ['csv', 'txt'], limitBytes: MAX_SWEEP_FILE_BYTES },
  capture: { label: 'Capture', extensions: ['mcap'], limitBytes: Infinity },
  recording: { label: 'Relay recording', extensions: ['sxrelay'], limitBytes: MAX_RECORDING_BYTES },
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
