import * as z from 'zod';
import { takes } from './call';

/** As JSON, this much still fits one message to `sextant serve`. */
export const MAX_UPLOAD_BYTES = 30_000_000;

/** A browser knows no paths, so it hands over the text of a file for which a call wants a handle. */
export const uploadCalls = {
  /** Keeps a relay recording in place of the last one, and returns its handle. `name` is only for messages. */
  'uploads.recording': takes(
    z.object({ name: z.string().max(260), text: z.string().max(MAX_UPLOAD_BYTES) }),
  ).returns<string>(),
};
