import { randomUUID } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import type { CheckedInputOf } from '#shared/api/call';
import type { captureCalls, RecordingRequest, RecordingStatus } from '#shared/api/capture';
import type { CallResult } from '#shared/api/contract';
import { RangeAnalyser } from '#shared/capture/analysis';
import { EXPORT_FORMATS } from '#shared/capture/export-formats';
import { MAX_SKEW_S } from '#shared/capture/sample-clock';
import { badInput, SextantError } from '#shared/common/errors';
import type { EngineContext } from '../engine-context';
import { CaptureFile, withCapture } from './capture-file';
import { CaptureFolder } from './capture-folder';
import { exportToFile } from './export';
import { Player } from './player';
import { Recording } from './recording';

type Input<Name extends keyof typeof captureCalls> = CheckedInputOf<(typeof captureCalls)[Name]>;

/** The captures of the data folder and those that the user has opened: recording, playing, analysing, exporting. */
export class Captures {
  readonly recording: Recording;
  readonly #folder: CaptureFolder;
  #player: Player | undefined;
  #analysing = new AbortController();

  constructor(private readonly context: EngineContext) {
    this.#folder = new CaptureFolder(context.folder);
    this.recording = new Recording(context, this.#folder);
    context.onDispose(() => this.#cancelAnalysis());
    context.onDispose(() => this.recording.stop());
  }

  record(request: RecordingRequest): Promise<RecordingStatus> {
    return request.asFound ? this.#recordAsFound(request) : this.recording.start(request);
  }

  /** For as long as it runs, nothing else may change the stream either. */
  async #recordAsFound(request: RecordingRequest): Promise<RecordingStatus> {
    const { connection, events } = this.context;
    const viewer = `as-found recording ${randomUUID()}`;
    const release = (): void => {
      stopListening();
      connection.setLive(viewer, undefined).catch(() => undefined);
    };
    const stopListening = events.on('recording', ({ isRunning }) => {
      if (!isRunning) release();
    });
    try {
      await connection.setLive(viewer, 'as-found');
      return await this.recording.start(request);
    } catch (error) {
      release();
      throw error;
    }
  }

  async list(): Promise<CallResult<'capture.list'>> {
    const files = (await this.#folder.list()).map(({ path, sizeBytes, modifiedMs }) => ({
      handle: this.context.grants.grant(path),
      name: basename(path),
      sizeBytes,
      modifiedTime: new Date(modifiedMs).toISOString(),
    }));
    return { folder: this.#folder.path, files };
  }

  async rename(handle: string, name: string): Promise<string> {
    const newPath = await this.#folder.rename(this.#pathAtRest(handle), name);
    return this.context.grants.grant(newPath);
  }

  async delete(handle: string): Promise<void> {
    await this.#folder.delete(this.#pathAtRest(handle));
  }

  /** Refuses a capture that is being recorded or replayed. */
  #pathAtRest(handle: string): string {
    const { connection, grants } = this.context;
    const path = grants.pathOf(handle);
    if (path === this.recording.path) throw badInput('That capture is being recorded.', 'Stop the recording first.');
    if (connection.status.source === 'replay' && this.#player?.handle === handle)
      throw badInput('That capture is being replayed.', 'End the replay first.');
    return path;
  }

  describe(handle: string): Promise<CallResult<'capture.open'>> {
    return withCapture(this.context.grants.pathOf(handle), (capture) => ({ handle, ...capture.describe() }));
  }

  async play(handle: string): Promise<void> {
    const { connection, grants } = this.context;
    const path = grants.pathOf(handle);
    // Opened once beforehand, so that a bad file does not cost the user their connection.
    const name = await withCapture(path, (capture) => capture.name);
    await connection.follow({ address: name }, async () => {
      this.#player = new Player(await CaptureFile.open(path), handle, this.context);
      return this.#player;
    });
  }

  control(change: Input<'capture.control'>): void {
    if (this.context.connection.status.source !== 'replay') throw badInput('No capture is being played.');
    this.#player?.control(change);
  }

  analyse({ handle, station, fromS, toS }: Input<'capture.analyse'>): Promise<CallResult<'capture.analyse'>> {
    this.#cancelAnalysis();
    this.#analysing = new AbortController();
    const { signal } = this.#analysing;
    return withCapture(this.context.grants.pathOf(handle), async (capture) => {
      const analyser = new RangeAnalyser(fromS, toS);
      for await (const batch of capture.records(fromS - MAX_SKEW_S, toS + MAX_SKEW_S, signal))
        for (const sample of batch) if (sample.record.station === station) analyser.add(sample);
      return analyser.result(capture.durationS);
    });
  }

  #cancelAnalysis(): void {
    this.#analysing.abort(new SextantError('cancelled', 'A newer range was asked for.'));
  }

  /** Returns the path of the new file. */
  export({ handle, to, ...request }: Input<'capture.export'>): Promise<string> {
    const { folder, grants, operationQueue } = this.context;
    return withCapture(grants.pathOf(handle), async (capture) => {
      const span = `${Math.round(request.fromS)}s-${Math.round(Math.min(request.toS, capture.durationS))}s`;
      const name = `${capture.name.replace(/\.mcap$/, '')}-${span}.${EXPORT_FORMATS[request.format].extension}`;
      const path = to ? grants.pathOf(to) : folder.pathOf(`exports/${name}`);
      if (path === grants.pathOf(handle))
        throw badInput('That would overwrite the capture itself.', 'Export to another name.');
      if (!to) await mkdir(dirname(path), { recursive: true });
      await operationQueue.run((operation) => exportToFile(capture, request, path, operation));
      return path;
    });
  }
}
