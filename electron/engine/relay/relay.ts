import { constants, copyFile, mkdir, rm } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { formatAddress, type Address } from '#shared/api/address';
import { RELAY_OFF } from '#shared/api/relay';
import type { RecordingPreview, RelayRequest, RelayResult, RelayStatus } from '#shared/api/relay';
import type { Backup } from '#shared/api/scripts';
import { Emitter, type Unsubscribe } from '#shared/common/emitter';
import { badInput, SextantError, toProblem } from '#shared/common/errors';
import { isSame } from '#shared/config/diff';
import type { Settings } from '#shared/config/settings';
import { changesBetween, isShownByReading } from './changes';
import { MAX_RECORDING_BYTES, readRecording, type Recording, type RelayChunk } from '#shared/relay/recording';
import type { Connection } from '../connection/connection';
import type { ProfiledTracker } from '../radio/profiled-tracker';
import { Queue } from '../runtime/async';
import type { Environment } from '../runtime/environment';
import type { Operation } from '../runtime/operation-control';
import { renamePatiently } from '../storage/atomic-write';
import { isSameFile } from '../storage/destination';
import { storageError } from '../storage/file-errors';
import { readUserFile } from '../storage/files';
import type { Grants } from '../storage/grants';
import { observeOnlyError } from '../tracker/not-sent';
import type { Tracker } from '../tracker/tracker';
import { listenAddress } from './listen';
import { Passage } from './passage';
import { previewRecording, type RecordingFile } from './recording-file';

const REPORT_MS = 250;

interface Run {
  passage: Passage;
  unit: ProfiledTracker;
  before: Settings;
  backupId: string;
}

/** Lets another program use the tracker: backs up, hands the link over, and afterwards finds what has changed. */
export class Relay {
  #state: RelayStatus['state'] = 'off';
  #run: Run | undefined;
  #result: RelayResult | undefined;
  #file: RecordingFile | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** Starting and stopping never overlap. */
  readonly #changes = new Queue();
  readonly #events = new Emitter<{ chunk: RelayChunk }>();

  constructor(
    private readonly environment: Environment,
    private readonly connection: Connection,
    private readonly grants: Grants,
    /** Reads the tracker, with its radios where a profile can, and stores that. */
    private readonly backUp: (
      tracker: Tracker,
      operation: Operation,
    ) => Promise<{ backup: Backup; unit: ProfiledTracker }>,
  ) {}

  get status(): RelayStatus {
    if (!this.#run) return { ...RELAY_OFF, state: this.#state, result: this.#result };
    const { port, link, passedBytes, warnings } = this.#run.passage;
    return {
      state: this.#state,
      address: port.address,
      baud: port.baud,
      client: port.client,
      isTrackerLost: this.#state === 'running' && !link.isUp,
      bytesFromProgram: passedBytes.program,
      bytesFromTracker: passedBytes.tracker,
      warnings: [...warnings],
    };
  }

  /** Hears each chunk just after it has been passed on. */
  onChunk(listener: (chunk: RelayChunk) => void): Unsubscribe {
    return this.#events.on('chunk', listener);
  }

  /** The current or last recording, as far as it has come. It is kept on disk, not in memory. */
  async recording(): Promise<Recording> {
    const path = await this.#recordingPath();
    return readRecording(await readUserFile(path, MAX_RECORDING_BYTES), basename(path));
  }

  async preview(): Promise<RecordingPreview> {
    return previewRecording(await this.#recordingPath());
  }

  async save(to: string | undefined): Promise<string> {
    const source = await this.#recordingPath();
    const path = to ? this.grants.pathOf(to) : this.environment.folder.pathOf(`exports/${basename(source)}`);
    if (await isSameFile(source, path)) return path;
    const partial = `${path}.${Date.now()}.part`;
    try {
      await mkdir(dirname(path), { recursive: true });
      await copyFile(source, partial, constants.COPYFILE_EXCL);
      await renamePatiently(partial, path);
    } catch (error) {
      await rm(partial, { force: true }).catch(() => undefined);
      throw storageError('write', path, error);
    }
    return path;
  }

  start(request: RelayRequest): Promise<RelayStatus> {
    return this.#changes.run(async () => {
      if (this.#run) throw badInput(`The relay is already running, on ${this.#run.passage.port.address}.`);
      const listenAt = listenAddress(request);
      const path = request.to ? this.grants.pathOf(request.to) : this.#newPath();
      this.#enter('starting');
      try {
        const run = await this.connection.lend(
          (tracker, operation) => this.#prepare(tracker, listenAt, path, operation),
          ({ passage }) => this.#recall(passage),
        );
        await this.#begin(run);
      } catch (error) {
        this.#enter('off');
        throw error;
      }
      this.#enter('running');
      return this.status;
    });
  }

  stop(): Promise<RelayResult> {
    return this.#changes.run(async () => {
      if (this.#run) await this.#finish(this.#run);
      if (!this.#result) throw badInput('The relay has not been started.');
      return this.#result;
    });
  }

  async dispose(): Promise<void> {
    if (this.#state !== 'off') await this.stop().catch(() => undefined);
  }

  /** All that can fail for the user's reasons is done while Sextant still has the link. */
  async #prepare(tracker: Tracker, listenAt: Address, path: string, operation: Operation): Promise<Run> {
    const { target, identity, serial } = tracker;
    if (target.observeOnly) throw observeOnlyError("Another program's commands");
    const [listened, used] = [formatAddress(listenAt), formatAddress(target.address)];
    if (listenAt.kind === 'serial' && (listened === used || (await isSameFile(listened, used))))
      throw badInput(`${listened} is the tracker's own port.`, 'Listen on a second serial port, or on a TCP port.');

    operation.report('Backing up');
    const { backup, unit } = await this.backUp(tracker, operation);
    const before = unit.settings;
    const passage = new Passage(tracker, listenAt, path, this.environment, {
      onChunk: (chunk) => this.#events.emit('chunk', chunk),
      onNews: () => this.#publish(),
    });
    if (!before.discs) passage.warnings.add('The constellation could not be read, so the backup does not hold it.');
    try {
      operation.signal?.throwIfAborted();
      await passage.port.open();
      await passage.file.open({ ...identity, baud: serial?.baud, startTime: new Date().toISOString() });
    } catch (error) {
      await passage.close();
      throw error;
    }
    return { passage, unit, before, backupId: backup.id };
  }

  async #begin(run: Run): Promise<void> {
    this.#file = run.passage.file;
    this.#result = undefined;
    try {
      // A tracker that takes one client may need a moment to see that Sextant's own link has closed.
      await run.passage.link.open(this.environment.timing.recoveryMs);
    } catch (error) {
      await this.#finish(run);
      throw error;
    }
    this.#run = run;
    this.#timer = setInterval(() => this.#publish(), REPORT_MS);
  }

  /** The connection is closing, and must not leave the tracker's port open behind it. */
  async #recall(passage: Passage): Promise<void> {
    await passage.close();
    this.stop().catch(() => undefined);
  }

  async #finish(run: Run): Promise<void> {
    const { passage, backupId } = run;
    clearInterval(this.#timer);
    this.#enter('stopping');
    await passage.close();
    const findings = await this.#compare(run).catch((error: unknown) => ({
      problem: toProblem(unknownChanges(error)),
    }));
    this.#result = {
      recording: passage.file.path,
      backupId,
      bytesFromProgram: passage.passedBytes.program,
      bytesFromTracker: passage.passedBytes.tracker,
      unverified: passage.commands.unverified(),
      warnings: [...passage.warnings],
      ...findings,
    };
    this.#run = undefined;
    this.#enter('off');
  }

  async #compare({ passage, unit, before }: Run): Promise<Pick<RelayResult, 'differences' | 'changes' | 'unverified'>> {
    const { tracker } = unit;
    // A unit is known by what it holds, and the program may have replaced just that.
    const isSameUnit = passage.isUnbroken && passage.commands.hasWritten;
    await this.connection.takeBack(tracker, isSameUnit, tracker.serial && passage.link.serial);
    // What could not be read is named among the changes, and must not hide the rest.
    await this.connection.beside((_, operation) => unit.readRadios(operation)).catch(() => (unit.radios = {}));
    const { differences, changes } = changesBetween(before, unit.settings);
    // Even if the program sent ^K, nothing was heard that proves a save.
    if (!isSame(differences)) await this.connection.setUnsaved(tracker, true);
    const unverified = passage.commands.unverified((text) => isShownByReading(text, unit));
    return { differences, changes, unverified };
  }

  async #recordingPath(): Promise<string> {
    const file = this.#file;
    if (!file) throw badInput('Nothing has been recorded yet.', 'Start the relay first.');
    await file.flush();
    return file.path;
  }

  #newPath(): string {
    return this.environment.folder.pathOf(`relay/${new Date().toISOString().replaceAll(':', '-')}.sxrelay`);
  }

  #enter(state: RelayStatus['state']): void {
    this.#state = state;
    this.#publish();
  }

  #publish(): void {
    this.environment.publish('relay', this.status);
  }
}

function unknownChanges(error: unknown): SextantError {
  const { code, message, remedy = '' } = toProblem(error);
  return new SextantError(
    code,
    `What the other program changed is unknown. ${message}`,
    `${remedy} Once the tracker is connected, compare it with the backup from before the relay.`.trim(),
  );
}
