import * as z from 'zod';
import { MAX_DISCS } from '../protocol/disc';
import { SURVEY_METHODS } from './disc-survey';

const vec3 = z.tuple([z.number(), z.number(), z.number()]);
const survey = z.object({ method: z.enum(SURVEY_METHODS), sigmaMm: z.number().nonnegative().optional() });
const disc = z.object({ key: z.int(), id: z.int(), position: vec3, normal: vec3, survey: survey.optional() });

export const siteSchema = z
  .object({
    name: z.string(),
    notes: z.string(),
    room: z.object({ min: vec3, max: vec3, outline: z.array(vec3).length(4).optional() }).optional(),
    floorZ: z.number().optional(),
    hasBoosters: z.boolean(),
    discs: z.array(disc).max(MAX_DISCS),
    strips: z.array(z.object({ feet: z.literal([2, 4, 6]), keys: vec3 })).max(MAX_DISCS),
    targets: z.array(vec3).max(MAX_DISCS),
  })
  .refine(({ discs }) => new Set(discs.map(({ key }) => key)).size === discs.length, 'two discs have the same key');
