import * as z from 'zod';
import { radioPlan, type RadioPlan } from '../wireless/plan';
import { evidenceSchema, type Evidence } from './evidence';
import { panelNoteSchema, type PanelNote } from './front-panel';
import { stationNoteSchema, type StationNote } from './station-notes';
import { STEP_IDS, type StepId } from './step-ids';

/** A piece of hardware, as typed in from its label. No command reads a serial number. */
export interface SiteDevice {
  /** "Processor", "Wand on port 2". */
  name: string;
  serialNumber: string;
}

/** Work on a site that is a record and no drawing, and so is not undone with the drawing. */
export interface SiteRecord {
  technician: string;
  customer: string;
  place: string;
  devices: SiteDevice[];
  /** Of every tracker that the site has had. `panelNotesOf` picks one tracker's. */
  panelNotes?: PanelNote[];
  /** The technician's word that no station is wireless, for a tracker whose radios cannot be read. */
  isAllWired?: boolean;
  /** Names, kinds and wiring. `stationFacts` reads them. */
  stations?: StationNote[];
  /** The reason, by step. */
  skipped: Partial<Record<StepId, string>>;
  /** Only `withEvidence` changes it. */
  evidence: Evidence[];
  radioPlan?: RadioPlan;
}

export const NEW_RECORD: SiteRecord = {
  technician: '',
  customer: '',
  place: '',
  devices: [],
  skipped: {},
  evidence: [],
};

export const siteRecordSchema: z.ZodType<SiteRecord, SiteRecord> = z.object({
  technician: z.string(),
  customer: z.string(),
  place: z.string(),
  devices: z.array(z.object({ name: z.string(), serialNumber: z.string() })),
  panelNotes: z.array(panelNoteSchema).optional(),
  isAllWired: z.boolean().optional(),
  stations: z.array(stationNoteSchema).optional(),
  skipped: z.partialRecord(z.enum(STEP_IDS), z.string()),
  evidence: z.array(evidenceSchema),
  radioPlan: radioPlan.optional(),
}) as z.ZodType<SiteRecord, SiteRecord>;

/** Adding an entry twice adds it once. */
export function withEvidence(record: SiteRecord, entry: Evidence): SiteRecord {
  if (record.evidence.some(({ id }) => id === entry.id)) return record;
  return { ...record, evidence: [...record.evidence, entry] };
}
