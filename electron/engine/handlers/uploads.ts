import type { Handlers } from '#shared/api/call';
import type { uploadCalls } from '#shared/api/uploads';
import { readRecording } from '#shared/relay/recording';
import type { EngineContext } from '../engine-context';

const RECORDING_NAME = 'uploads/recording.sxrelay';

export function uploadHandlers({ folder, grants }: EngineContext): Handlers<typeof uploadCalls> {
  return {
    'uploads.recording': async ({ name, text }) => {
      // Read first, so that a fault is reported under the name that the user knows.
      readRecording(text, name);
      await folder.writeText(RECORDING_NAME, text);
      return grants.grant(folder.pathOf(RECORDING_NAME));
    },
  };
}
