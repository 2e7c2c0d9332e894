import type { Handlers } from '#shared/api/call';
import type { draftCalls } from '#shared/api/drafts';
import type { EngineContext } from '../engine-context';
import { Drafts } from '../storage/drafts';

export function draftHandlers({ folder }: EngineContext): Handlers<typeof draftCalls> {
  const drafts = new Drafts(folder);
  return {
    'drafts.read': ({ name }) => drafts.read(name),
    'drafts.write': ({ name, text }) => drafts.write(name, text),
  };
}
