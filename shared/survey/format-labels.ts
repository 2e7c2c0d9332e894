// Apart from the readers, so that help and file dialogs do not load them at start-up.

export interface FormatLabel {
  name: string;
  /** For file dialogs and help. The content alone decides the format. */
  extensions: readonly string[];
  /** It can give each disc an ID and a normal, and so be used without an import. */
  holdsDiscs: boolean;
}

/** Every format of survey or constellation that is read. */
export const FORMAT_LABELS = {
  site: { name: 'Site file', extensions: ['sextant'], holdsDiscs: true },
  workbook: { name: 'Excel workbook', extensions: ['xlsx', 'xlsm'], holdsDiscs: true },
  vrui: { name: 'Vrui configuration', extensions: ['cfg'], holdsDiscs: true },
  script: { name: 'Configuration script', extensions: ['txt', 'csv', 'cfg'], holdsDiscs: true },
  landXml: { name: 'LandXML', extensions: ['xml'], holdsDiscs: false },
  rw5: { name: 'Carlson RW5', extensions: ['rw5'], holdsDiscs: false },
  sdr: { name: 'Sokkia SDR', extensions: ['sdr', 'tops'], holdsDiscs: false },
  gsi: { name: 'Leica GSI', extensions: ['gsi'], holdsDiscs: false },
  nikon: { name: 'Nikon RAW', extensions: ['raw', 'tops'], holdsDiscs: false },
  table: { name: 'Point list or measurement sheet', extensions: ['csv', 'txt', 'tsv', 'dat', 'asc'], holdsDiscs: true },
} satisfies Record<string, FormatLabel>;

export const ALL_FORMATS: readonly FormatLabel[] = Object.values(FORMAT_LABELS);

export function extensionsOf(formats: readonly FormatLabel[]): string[] {
  return [...new Set(formats.flatMap(({ extensions }) => extensions))];
}
