import * as z from 'zod';
import { panelNoteSchema } from '#shared/commissioning/front-panel';
import { SITE_FILE } from '#shared/commissioning/site-file';
import { stationFields, SYSTEM_FIELDS } from '#shared/config/fields';
import { NEW_SITE } from '#shared/site/site';
import { siteSchema } from '#shared/site/site-schema';
import { METRES_PER_UNIT } from '#shared/survey/survey';

export interface DraftFormat {
  /** What the user would call it: "the site". */
  subject: string;
  /** The latest that this Sextant reads. */
  version: number;
  isValid: (state: Record<string, unknown>, version: number) => boolean;
}

const fits = (schema: z.ZodType, value: unknown): boolean => schema.safeParse(value).success;

function firstVersion(subject: string, shape: z.ZodRawShape): DraftFormat {
  const schema = z.object(shape);
  return { subject, version: 1, isValid: (state) => fits(schema, state) };
}

/** A half-typed value may be empty or out of range, so only how it is nested is compared. */
function isNestedLike(value: unknown, model: unknown): boolean {
  if (Array.isArray(model)) return Array.isArray(value) && value.every((item) => isNestedLike(item, model[0]));
  if (typeof model !== 'object' || model === null) return typeof value !== 'object' || value === null;
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(model).every(([key, part]) => key in value && isNestedLike(Reflect.get(value, key), part));
}

function isEditOfField([id, value]: [string, unknown]): boolean {
  const [owner, station] = id.split('.');
  const fields = owner === 'station' ? stationFields(Number(station)) : SYSTEM_FIELDS;
  return fields.some((field) => field.id === id && isNestedLike(value, field.spec.factory));
}

const settingEdits = z.record(z.string(), z.unknown()).refine((edits) => Object.entries(edits).every(isEditOfField));
const document = { file: z.object({ name: z.string() }), isEdited: z.boolean() };
const layout = z.looseObject({}).refine((parts) => fits(siteSchema, { ...NEW_SITE, ...parts }));

const upgrade = z.object({
  tracker: z.object({ key: z.string(), model: z.string(), firmware: z.string() }),
  backup: z.object({ id: z.string(), time: z.string(), discCount: z.number() }),
  backupWarnings: z.array(z.string()),
  digest: z.string(),
  notes: z.array(panelNoteSchema),
  firmware: z.string(),
});

const FORMATS = new Map<string, DraftFormat>(
  Object.entries({
    site: {
      subject: 'the site',
      version: SITE_FILE.version,
      isValid: (state, version) => fits(z.object(document), state) && fits(SITE_FILE.schema, { ...state, version }),
    },
    script: firstVersion('the script', { ...document, text: z.string() }),
    'setting-edits': firstVersion('the edited settings', {
      edits: settingEdits,
      trackerKey: z.string().optional(),
      ofOtherTrackers: z.record(z.string(), settingEdits).optional(),
    }),
    distances: firstVersion('the table of distances', {
      marks: z.string(),
      distances: z.string(),
      units: z.enum(Object.keys(METRES_PER_UNIT)),
      noiseMm: z.number().nullable(),
      moved: z.string(),
      isMirrored: z.boolean(),
    }),
    templates: firstVersion('the templates', { saved: z.array(z.object({ name: z.string(), layout })) }),
    console: firstVersion("the console's history", { history: z.array(z.string()), session: z.array(z.string()) }),
    'firmware-upgrade': firstVersion('the upgrade checklist', { upgrade: upgrade.nullable() }),
    preferences: firstVersion('the preferences', {
      theme: z.enum(['light', 'dark']).optional(),
      lengthUnit: z.enum(Object.keys(METRES_PER_UNIT)).optional(),
    }),
    share: firstVersion('the choices for sharing', {
      isVrpnOn: z.boolean(),
      vrpnPort: z.string(),
      name: z.string(),
      frame: z.enum(['tracker', 'y-up']),
      isUdpOn: z.boolean(),
      udpPort: z.string(),
    }),
    sound: firstVersion('the choice of sound', { isMuted: z.boolean() }),
  } satisfies Record<string, DraftFormat>),
);

export function draftFormat(name: string): DraftFormat {
  return FORMATS.get(name) ?? firstVersion(`"${name}"`, {});
}
