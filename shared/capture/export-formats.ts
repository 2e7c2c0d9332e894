export const EXPORT_FORMATS = {
  csv: { label: 'CSV, a row a record', extension: 'csv' },
  'flat-ascii': { label: 'ASCII flat file, a row a cycle', extension: 'txt' },
  'flat-binary': { label: 'Binary flat file, a row a cycle', extension: 'bin' },
  raw: { label: 'The bytes as received', extension: 'raw' },
  foxglove: { label: 'MCAP poses for Foxglove', extension: 'poses.mcap' },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;
export const EXPORT_FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as ExportFormat[];
