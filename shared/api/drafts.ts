import * as z from 'zod';
import { takes } from './call';

const name = z.string().regex(/^[a-z][a-z-]{0,39}$/);

/** Unsaved edits and preferences, kept in the data folder so that they survive a crash. The text is the screen's own. */
export const draftCalls = {
  'drafts.read': takes(z.object({ name })).returns<string | null>(),
  'drafts.write': takes(z.object({ name, text: z.string().max(20_000_000).nullable() })).returns(),
};
