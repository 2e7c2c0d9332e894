import type { Handlers } from '#shared/api/call';
import type { draftCalls } from '#shared/api/drafts';
import type { EngineContext } from '../engine-context';

export function draftHandlers({ folder }: EngineContext): Handlers<typeof draftCalls> {
  return {
    'drafts.read': async ({ name }) => (await folder.readText(`drafts/${name}.json`)) ?? null,
    'drafts.write': ({ name, text }) =>
      text === null ? folder.remove(`drafts/${name}.json`) : folder.writeText(`drafts/${name}.json`, text),
  };
}
