import { formatAddress } from '#shared/api/address';
import { DEFAULT_DEVICE_NAME, type OutletStatus, type ShareRequest, type ShareStatus } from '#shared/api/share';
import type { DataRecord } from '#shared/protocol/data-record';
import type { TrackingStatus } from '#shared/protocol/replies';
import type { Connection } from '../connection/connection';
import { freshPartOf } from './freshness';
import type { Outlet } from './outlet';
import { outputWarnings, poselessWarnings } from './share-warnings';
import { Tally } from './tally';

/** One spell of sharing: which records may go to the outlets, and what has gone. */
export class ShareRun {
  /** Why it cannot go on. Nothing is sent once this is set. */
  endReason: string | undefined;
  /** Why the stream could not be started again after a job. */
  stallReason: string | undefined;
  readonly #tally = new Tally();
  #flow = this.#tally.take();
  #trackerKey: string | undefined;
  #isUnrecognised = false;

  constructor(
    readonly outlets: readonly Outlet[],
    private readonly request: ShareRequest,
    private readonly connection: Connection,
  ) {
    this.followConnection();
  }

  get link(): ShareStatus['link'] {
    if (this.#isUnrecognised) return 'unrecognised';
    if (this.endReason || this.connection.status.link !== 'connected') return 'lost';
    return this.connection.isShowingLive ? 'live' : 'busy';
  }

  get status(): Omit<ShareStatus, 'state'> {
    const { rateHz, stations } = this.#flow;
    const { status, settings } = this.connection;
    const outlets = this.outlets.map(({ status: outlet }) => ({ ...outlet, address: this.#addressOf(outlet) }));
    const stall = this.link === 'busy' && this.stallReason ? [this.stallReason] : [];
    return {
      link: this.link,
      outlets,
      frame: this.request.frame ?? 'tracker',
      clientCount: outlets.reduce((count, { clients }) => count + clients.length, 0),
      drops: outlets.reduce((count, { drops }) => count + drops, 0),
      rateHz,
      stations: stations.tracking,
      lostStations: stations.lost,
      warnings: [...stall, ...outputWarnings(status, settings), ...poselessWarnings(stations.poseless)],
    };
  }

  pass(record: DataRecord, lastPoll: TrackingStatus | undefined): void {
    if (this.link !== 'live') return;
    const fresh = freshPartOf(record, lastPoll);
    for (const outlet of this.outlets) outlet.send(fresh.record);
    this.#tally.add(fresh);
  }

  measure(): void {
    this.#flow = this.#tally.take();
  }

  /** Clients asked for one tracker. A lost link is waited out, but they never get another unit's poses. */
  followConnection(): void {
    const { status, isMeetingAnew, isInDoubt } = this.connection;
    if (isMeetingAnew) this.#isUnrecognised = true;
    else if (status.link === 'disconnected' || status.link === 'connecting')
      this.endReason ??= status.problem?.message ?? 'The tracker was disconnected.';
    else if (!this.#isUnrecognised) this.#trackerKey = status.tracker?.key;
    else if (!isInDoubt) this.#settleDoubt(status.tracker?.key);
  }

  #settleDoubt(trackerKey: string | undefined): void {
    if (trackerKey === this.#trackerKey) this.#isUnrecognised = false;
    else this.endReason ??= 'The tracker that answers now is not the one that was being shared.';
  }

  #addressOf({ protocol, host, port }: OutletStatus): string {
    if (protocol === 'udp') return formatAddress({ kind: 'udp', host, port });
    return `${this.request.name ?? DEFAULT_DEVICE_NAME}@${host}:${port}`;
  }
}
