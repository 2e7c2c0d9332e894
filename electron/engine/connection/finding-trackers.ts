import type { ConnectRequest, Detection, RecentTracker } from '#shared/api/connection';
import { Emitter } from '#shared/common/emitter';
import { hasCode, toProblem } from '#shared/common/errors';
import type { Environment } from '../runtime/environment';
import type { Operation } from '../runtime/operation-control';
import type { RecentList } from '../storage/recent-list';
import { Tracker } from '../tracker/tracker';
import type { Connection } from './connection';

/** Looks for a tracker on one port, with queries alone and unheard by the current connection. */
export async function detect(
  environment: Environment,
  path: string,
  framing: ConnectRequest['framing'],
  operation: Operation,
): Promise<Detection> {
  try {
    const tracker = await Tracker.connect(
      { address: path, framing, observeOnly: true },
      { ...environment, traffic: new Emitter() },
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

export async function connectAndRemember(
  connection: Connection,
  recent: RecentList<RecentTracker>,
  asked: ConnectRequest,
): Promise<void> {
  const { request = asked, tracker } = await connection.connect(asked);
  const entry = {
    ...request,
    pauseStream: undefined,
    model: tracker?.model ?? '',
    lastSeen: new Date().toISOString(),
  };
  await recent.add(entry, ({ address }) => address === request.address).catch(() => undefined);
}
