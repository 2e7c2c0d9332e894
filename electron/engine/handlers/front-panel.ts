import type { Handlers } from '#shared/api/call';
import type { frontPanelCalls } from '#shared/api/front-panel';
import type { EngineContext } from '../engine-context';

export function frontPanelHandlers({ connection, notary }: EngineContext): Handlers<typeof frontPanelCalls> {
  return {
    'frontPanel.witness'() {
      const { link, source } = connection.status;
      return link === 'connected' && source === 'tracker' ? notary.witness(connection.session().tracker) : null;
    },
  };
}
