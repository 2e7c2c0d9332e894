import type { OpenLink } from '#electron/links/link';
import { createLinkOpener } from '#electron/links/open-link';
import type { Handlers } from '#shared/api/call';
import type { Transport } from '#shared/api/client';
import { CALLS, type EngineCalls, type Events } from '#shared/api/contract';
import { dispatch } from '#shared/api/dispatch';
import { Emitter } from '#shared/common/emitter';
import { keepAwakeWithSystemTool, type KeepAwake } from './capture/keep-awake';
import { Notary } from './commissioning/notary';
import { Connection } from './connection/connection';
import { TrafficLog } from './connection/traffic-log';
import { Diagnostics } from './diagnostics/diagnostics';
import { applicationHandlers } from './handlers/applications';
import { captureHandlers } from './handlers/capture';
import { commissioningHandlers } from './handlers/commissioning';
import { frontPanelHandlers } from './handlers/front-panel';
import { connectionHandlers } from './handlers/connection';
import { constellationHandlers } from './handlers/constellation';
import { diagnosticHandlers } from './handlers/diagnostics';
import { draftHandlers } from './handlers/drafts';
import { liveHandlers } from './handlers/live';
import { relayHandlers } from './handlers/relay';
import { scriptHandlers } from './handlers/scripts';
import { shareHandlers } from './handlers/share';
import { uploadHandlers } from './handlers/uploads';
import { wirelessHandlers } from './handlers/wireless';
import { spectrumHandlers } from './handlers/spectrum';
import { stationHandlers } from './handlers/stations';
import { monitorHealth } from './connection/health-monitor';
import { KnownTrackers } from './identity/known-trackers';
import { PendingWrites } from './identity/pending-writes';
import { Recogniser } from './identity/recogniser';
import { Relay } from './relay/relay';
import { OperationQueue } from './runtime/operation-queue';
import type { EngineContext } from './engine-context';
import type { Environment } from './runtime/environment';
import { Backups } from './storage/backups';
import { DataFolder, defaultHome } from './storage/data-folder';
import { Grants } from './storage/grants';
import { Profiles } from './storage/profiles';
import { Visits } from './storage/visits';
import { TIMING, type Timing } from './runtime/timing';
import { takeBackup } from './radio/take-backup';
import { PendingReview } from './write/pending-review';

export interface EngineOptions {
  /** The data folder. */
  home?: string;
  timing?: Partial<Timing>;
  openLink?: OpenLink;
  keepAwake?: KeepAwake;
}

export interface Engine extends Transport {
  readonly folder: DataFolder;
  readonly grants: Grants;
  /** Finishes or undoes what is under way, leaves the tracker as the user had it, and closes the link. */
  dispose(): Promise<void>;
}

/** The one implementation of every operation. The app, the browser host and the command line only call it. */
export function createEngine({
  home = defaultHome(),
  timing,
  openLink = createLinkOpener(),
  keepAwake = keepAwakeWithSystemTool,
}: EngineOptions = {}): Engine {
  const outbox = new Emitter<{ event: [name: string, payload: unknown] }>();
  const events = new Emitter<Events>();
  const grants = new Grants();
  const cleanUps: (() => Promise<void> | void)[] = [];
  const folder = new DataFolder(home);
  const environment: Environment = {
    publish: (name, payload) => {
      outbox.emit('event', [name, payload]);
      events.emit(name, payload);
    },
    traffic: new Emitter(),
    folder,
    timing: { ...TIMING, ...timing },
    openLink,
  };
  const operationQueue = new OperationQueue(environment.publish);
  const known = new KnownTrackers(folder);
  const backups = new Backups(folder, known);
  const visits = new Visits(folder, backups);
  const pendingWrites = new PendingWrites(folder);
  const recogniser = new Recogniser(folder, known, visits, pendingWrites);
  const connection = new Connection(environment, operationQueue, { recogniser, visits, pendingWrites });
  const context: EngineContext = {
    ...environment,
    connection,
    operationQueue,
    backups,
    visits,
    pendingWrites,
    recogniser,
    grants,
    keepAwake,
    events,
    notary: new Notary(environment, connection, known),
    profiles: new Profiles(folder),
    relay: new Relay(environment, connection, grants, (tracker, operation) =>
      takeBackup(context, tracker, 'before-write', operation),
    ),
    pendingReview: new PendingReview(folder),
    onDispose: (cleanUp) => void cleanUps.push(cleanUp),
  };

  const trafficLog = new TrafficLog(environment.traffic);
  const diagnostics = new Diagnostics(context, trafficLog);
  const handlers: Handlers<EngineCalls> = {
    ...connectionHandlers(context),
    ...scriptHandlers(context),
    ...wirelessHandlers(context),
    ...captureHandlers(context),
    ...relayHandlers(context),
    ...shareHandlers(context),
    ...draftHandlers(context),
    ...uploadHandlers(context),
    ...applicationHandlers(context),
    ...liveHandlers(context),
    ...diagnosticHandlers(context, diagnostics, trafficLog),
    ...commissioningHandlers(context, diagnostics),
    ...frontPanelHandlers(context),
    ...constellationHandlers(context),
    ...spectrumHandlers(context),
    ...stationHandlers(context),
  };
  monitorHealth(context);

  return {
    folder,
    grants,
    invoke: (name, input) => dispatch(CALLS, handlers, name, input),
    subscribe: (listener) =>
      outbox.on('event', ([name, payload]) => {
        listener(name, payload);
      }),
    async dispose() {
      operationQueue.cancel();
      for (const cleanUp of cleanUps) await cleanUp();
      await connection.disconnect();
      await folder.flush();
    },
  };
}
