import { createEngine } from '#electron/engine/engine';
import { createApi } from '#shared/api/client';
import type { ConnectRequest, Status } from '#shared/api/connection';
import type { Api } from '#shared/api/contract';
import { badInput, hasCode } from '#shared/common/errors';
import type { Settings } from '#shared/config/settings';
import { mentionNotices } from './notices';
import type { GlobalOptions } from './output';
import { askYesNo, isInteractive, progressPrinter, stopSignal } from './terminal';

export interface Running {
  api: Api;
  /** Aborted when the user wants to stop. Whatever operation is under way is cancelled then. */
  signal: AbortSignal;
  backupPath: (id: string) => string;
  /** The handle by which the engine knows a file that the user named. */
  grant: (path: string) => string;
}

export interface Connected extends Running {
  status: Status;
  settings?: Settings;
}

export async function withEngine<Result>(job: (running: Running) => Promise<Result>): Promise<Result> {
  const engine = createEngine();
  const api = createApi(engine);
  const signal = stopSignal();
  signal.addEventListener('abort', () => void api.call('operation.cancel'));
  api.on('progress', progressPrinter());
  try {
    return await job({
      api,
      signal,
      grant: (path) => engine.grants.grant(path),
      backupPath: (id) => engine.folder.pathOf(`backups/${id}`),
    });
  } finally {
    await engine.dispose();
  }
}

export function withTracker<Result>(
  options: GlobalOptions & Pick<ConnectRequest, 'discardEdits'>,
  job: (connected: Connected) => Promise<Result> | Result,
  whenUnreachable?: (running: Running) => Promise<void>,
): Promise<Result> {
  const { discardEdits, pauseStream, revive } = options;
  const request = { ...connectRequestFrom(options), discardEdits, pauseStream, revive };
  return withEngine(async (running) => {
    const { api } = running;
    await connect(api, request, options).catch(async (error: unknown) => {
      await whenUnreachable?.(running);
      throw error;
    });
    await mentionNotices(running, options);
    const { status, settings } = await api.call('link.snapshot');
    return job({ ...running, status, settings });
  });
}

/** On a terminal, offers to pause a stream that leaves no room for answers. */
async function connect(api: Api, request: ConnectRequest, { yes }: GlobalOptions): Promise<void> {
  try {
    await api.call('link.connect', request);
  } catch (error) {
    const canOffer =
      hasCode(error, 'flooded') && !request.observeOnly && !request.pauseStream && !yes && isInteractive();
    if (!canOffer || !(await askYesNo(`${error.message}\nPause the stream until this command ends?`))) throw error;
    await api.call('link.connect', { ...request, pauseStream: true });
  }
}

function connectRequestFrom({ tracker, baud, framing, observeOnly }: GlobalOptions): ConnectRequest {
  if (!tracker)
    throw badInput(
      'No tracker was named.',
      'Add -t with sim, tcp://host or a serial port. "sextant ports" lists the ports.',
    );
  if (!framing) return { address: tracker, baud, observeOnly };
  const [, bits, letter, handshake] = /^([78])([NOE])1(,rtscts)?$/.exec(framing) ?? [];
  if (!bits)
    throw badInput(
      `"${framing}" is not a serial framing.`,
      'Write it as 8N1, 7E1 or 8O1, with ",rtscts" added for hardware handshake.',
    );
  const parity = letter === 'O' ? 'odd' : letter === 'E' ? 'even' : 'none';
  return {
    address: tracker,
    baud,
    observeOnly,
    framing: { dataBits: bits === '7' ? 7 : 8, parity, handshake: !!handshake },
  };
}
