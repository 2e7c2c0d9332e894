import { listSerialPorts } from '#electron/links/serial';
import type { Handlers } from '#shared/api/call';
import type { connectionCalls, ConnectRequest, Detection } from '#shared/api/connection';
import { Emitter } from '#shared/common/emitter';
import { hasCode, toProblem } from '#shared/common/errors';
import type { Operation } from '../runtime/operation-control';
import type { EngineContext } from '../engine-context';
import { recentTrackers } from '../storage/recent-list';
import { Tracker } from '../tracker/tracker';
import { identityHandlers } from './identity';

export function connectionHandlers(context: EngineContext): Handlers<typeof connectionCalls> {
  const { connection, operationQueue } = context;
  const recent = recentTrackers(context.folder);

  async function detect(path: string, framing: ConnectRequest['framing'], operation: Operation): Promise<Detection> {
    try {
      const tracker = await Tracker.connect(
        { address: path, framing, observeOnly: true },
        { ...context, traffic: new Emitter() },
        operation,
      );
      await tracker.close();
      const { model, firmware } = tracker.identity;
      return { path, found: true, baud: tracker.serial?.baud ?? 0, model, firmware };
    } catch (error) {
      if (hasCode(error, 'cancelled')) throw error;
      return { path, found: false, problem: toProblem(error) };
    }
  }

  return {
    ...identityHandlers(context),
    'link.listPorts': listSerialPorts,
    'link.listRecent': () => recent.list(),
    'link.forgetRecent': ({ address }) => recent.remove((entry) => entry.address === address),
    'link.detect': ({ paths, framing }) =>
      operationQueue.run((operation) => Promise.all(paths.map((path) => detect(path, framing, operation)))),
    async 'link.connect'(asked) {
      const { request = asked, tracker } = await connection.connect(asked);
      const entry = {
        ...request,
        pauseStream: undefined,
        model: tracker?.model ?? '',
        lastSeen: new Date().toISOString(),
      };
      await recent.add(entry, ({ address }) => address === request.address).catch(() => undefined);
    },
    'link.disconnect': () => connection.disconnect(),
    'link.snapshot': () => ({ status: connection.status, settings: connection.settings }),
    'tracker.refresh': () =>
      connection.use((tracker, operation) => {
        tracker.distrustReading();
        return tracker.currentSettings(operation);
      }),
    'operation.cancel'() {
      operationQueue.cancel();
    },
  };
}
