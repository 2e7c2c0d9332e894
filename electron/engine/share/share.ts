import { parseAddress } from '#shared/api/address';
import { SHARE_OFF, type ShareRequest, type ShareStatus } from '#shared/api/share';
import { badInput, SextantError, toProblem } from '#shared/common/errors';
import { enabledStations } from '#shared/config/settings';
import type { TrackingStatus } from '#shared/protocol/replies';
import type { EngineContext } from '../engine-context';
import { Queue } from '../runtime/async';
import { closeOutlets, openOutlets } from './open-outlets';
import { ShareRun } from './share-run';

const VIEWER = 'share';

/** Serves the poses to other programs. It is one more live viewer, so jobs take their turns with it as usual. */
export class Share {
  #state: ShareStatus['state'] = 'off';
  #run: ShareRun | undefined;
  #endReason: string | undefined;
  #lastPoll: TrackingStatus | undefined;
  #timer: NodeJS.Timeout | undefined;
  #allowSleep: (() => void) | undefined;
  /** Starting and stopping never overlap. */
  readonly #changes = new Queue();

  constructor(private readonly context: EngineContext) {
    context.traffic.on('record', ({ record }) => this.#run?.pass(record, this.#lastPoll));
    context.traffic.on('reply', (reply) => {
      if (reply.kind === 'tracking') this.#lastPoll = reply.value;
    });
    context.events.on('status', ({ link }) => {
      if (link === 'disconnected') this.#lastPoll = undefined;
      this.#review();
    });
  }

  get status(): ShareStatus {
    if (this.#run) return { ...this.#run.status, state: this.#state };
    return { ...SHARE_OFF, state: this.#state, warnings: this.#endReason ? [this.#endReason] : [] };
  }

  start(request: ShareRequest): Promise<ShareStatus> {
    return this.#changes.run(async () => {
      this.#checkCanStart(request);
      try {
        await this.#begin(request);
      } catch (error) {
        await this.#end().catch(() => undefined);
        throw error;
      }
      return this.status;
    });
  }

  stop(): Promise<void> {
    return this.#changes.run(async () => {
      if (this.#run) await this.#end();
    });
  }

  #checkCanStart({ udpPort }: ShareRequest): void {
    const { connection, relay } = this.context;
    if (this.#run) throw badInput('The tracker is already being shared.', 'Stop sharing first.');
    if (relay.status.state !== 'off')
      throw badInput('The tracker cannot be shared while another program has it through the relay.', 'Stop the relay.');
    const { source, request } = connection.status;
    if (source === 'broadcast' && request) refuseEcho(request.address, udpPort);
    if (source === 'broadcast' || source === 'replay') return;
    if (enabledStations(connection.session().tracker.settings).length === 0)
      throw new SextantError(
        'unsupported',
        'No station is on, so there is nothing to share.',
        'Turn one on with a script line such as l1,1.',
      );
  }

  async #begin(request: ShareRequest): Promise<void> {
    const { connection, keepAwake, timing } = this.context;
    connection.refusalToLend = badInput('The relay cannot start while the tracker is shared.', 'Stop sharing first.');
    this.#endReason = undefined;
    this.#enter('starting');
    // The ports come first, so that a taken one leaves the tracker untouched.
    const run = new ShareRun(await openOutlets(request), request, connection);
    this.#run = run;
    if (!run.endReason) await connection.setLive(VIEWER, 'full-unless-streaming');
    if (run.endReason) throw new SextantError('not-connected', run.endReason);
    this.#allowSleep = keepAwake();
    this.#timer = setInterval(() => {
      run.measure();
      void this.#resumeIfStalled(run);
      this.#review();
    }, timing.heartbeatMs);
    this.#enter('running');
  }

  /** A live view that fails to come back after a job stays off, and nobody may be there to ask again. */
  async #resumeIfStalled(run: ShareRun): Promise<void> {
    const { connection } = this.context;
    if (run.link === 'live') run.stallReason = undefined;
    if (run.link !== 'busy' || !connection.isSteady) return;
    try {
      await connection.setLive(VIEWER, 'full-unless-streaming');
    } catch (error) {
      run.stallReason = toProblem(error).message;
    }
  }

  #review(): void {
    const run = this.#run;
    run?.followConnection();
    if (!run || this.#state !== 'running') return;
    if (!run.endReason) return this.#enter('running');
    // If the output settings cannot be put back, their journal stays for the next connection.
    this.stop().catch(() => undefined);
  }

  async #end(): Promise<void> {
    const { connection } = this.context;
    const outlets = this.#run?.outlets ?? [];
    this.#endReason = this.#run?.endReason;
    this.#run = undefined;
    clearInterval(this.#timer);
    this.#allowSleep?.();
    this.#allowSleep = undefined;
    this.#enter('stopping');
    const closing = closeOutlets(outlets);
    try {
      await connection.setLive(VIEWER, undefined);
    } finally {
      await closing;
      connection.refusalToLend = undefined;
      this.#enter('off');
    }
  }

  #enter(state: ShareStatus['state']): void {
    this.#state = state;
    this.context.publish('share', this.status);
  }
}

function refuseEcho(sourceAddress: string, udpPort: number | undefined): void {
  const source = parseAddress(sourceAddress);
  if (source.kind === 'udp' && source.port === udpPort)
    throw badInput(
      `The poses arrive on UDP port ${udpPort}, so Sextant would hear its own packets and send them again.`,
      'Share on another port.',
    );
}
