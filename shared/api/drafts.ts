import * as z from 'zod';
import { takes } from './call';

const name = z.string().regex(/^[a-z][a-z-]{0,39}$/);

/** Empty where there is none. */
export interface Draft {
  text?: string;
  /** It was damaged or of a later version, and is now kept under another name. */
  setAside?: { reason: string; path: string };
}

/** Unsaved edits and preferences, kept in the data folder so that they survive a crash. */
export const draftCalls = {
  'drafts.read': takes(z.object({ name })).returns<Draft>(),
  'drafts.write': takes(z.object({ name, text: z.string().max(20_000_000).nullable() })).returns(),
};
