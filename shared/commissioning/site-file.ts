import * as z from 'zod';
import type { FileFormat } from '../common/versioned';
import type { Site } from '../site/site';
import { siteSchema } from '../site/site-schema';
import { fromRelease1, release1RecordSchema } from './release-1-record';
import { siteRecordSchema, type SiteRecord } from './site-record';

export interface SiteFile {
  site: Site;
  record: SiteRecord;
}

const VERSION = 2;

const versions = z.discriminatedUnion('version', [
  z.object({ version: z.literal(1), site: siteSchema, record: release1RecordSchema }),
  z.object({ version: z.literal(VERSION), site: siteSchema, record: siteRecordSchema }),
]);

export const SITE_FILE: FileFormat<SiteFile> = {
  name: 'sextant-site',
  description: 'a Sextant site file',
  version: VERSION,
  schema: versions.transform(({ version, site, record }) => ({
    site,
    record: version === 1 ? fromRelease1(record, site) : record,
  })),
};

/** A draft is a site file's content with more beside it, and is numbered as the files are. */
export function migrateDraft(draft: unknown, version: number): object {
  const state = z.looseObject({}).parse(draft);
  return { ...state, ...SITE_FILE.schema.parse({ ...state, version }) };
}
