import { ownAddresses } from '#electron/links/own-addresses';
import { listSerialPorts } from '#electron/links/serial';
import type { Handlers } from '#shared/api/call';
import type { connectionCalls } from '#shared/api/connection';
import { connectAndRemember, detect } from '../connection/finding-trackers';
import type { EngineContext } from '../engine-context';
import { recentTrackers } from '../storage/recent-list';
import { identityHandlers } from './identity';

export function connectionHandlers(context: EngineContext): Handlers<typeof connectionCalls> {
  const { connection, operationQueue } = context;
  const recent = recentTrackers(context.folder);
  return {
    ...identityHandlers(context),
    'link.listPorts': listSerialPorts,
    'link.ownAddresses': ownAddresses,
    'link.listRecent': () => recent.list(),
    'link.forgetRecent': ({ address }) => recent.remove((entry) => entry.address === address),
    'link.detect': ({ paths, framing }) =>
      operationQueue.run((operation) => Promise.all(paths.map((path) => detect(context, path, framing, operation)))),
    'link.connect': (request) => connectAndRemember(connection, recent, request),
    'link.disconnect': () => connection.disconnect(),
    'link.snapshot': () => ({ status: connection.status, settings: connection.settings }),
    'tracker.refresh': () => connection.use((tracker, operation) => tracker.readAnew(operation)),
    'operation.cancel': () => operationQueue.cancel(),
  };
}
