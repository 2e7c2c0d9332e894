import type { applicationCalls } from '#shared/api/applications';
import type { Handlers } from '#shared/api/call';
import { setUpApplication } from '../applications/set-up';
import type { EngineContext } from '../engine-context';

export function applicationHandlers({ connection }: EngineContext): Handlers<typeof applicationCalls> {
  return {
    'applications.setUp': (request) => setUpApplication(connection, request),
  };
}
