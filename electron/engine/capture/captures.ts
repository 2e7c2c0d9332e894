import { randomUUID } from 'node:crypto';
import { mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { CheckedInputOf } from '#shared/api/call';
import type { captureCalls, RecordingRequest, RecordingStatus } from '#shared/api/capture';
import type { CallResult } from '#shared/api/contract';
import { RangeAnalyser } from '#shared/capture/analysis';
import { EXPORT_FORMATS } from '#shared/capture/export-formats';
import { badInput, SextantError } from '#shared/common/errors';
import type { EngineContext } from '../engine-context';
import { CaptureFile, withCapture } from './capture-file';
import { exportToFile } from './export';
import { Player } from './player';
import { CAPTURES_FOLDER, Recording } from './recording';

type Input<Name extends keyof typeof captureCalls> = CheckedInputOf<(typeof captureCalls)[Name]>;

/** The captures of the data folder and those that the user has opened: recording, playing, analysing, exporting. */
export class Captures {
  readonly recording: Recording;
  #player: Player | undefined;
  #analysing = new AbortController();

  constructor(private readonly context: EngineContext) {
    this.recording = new Recording(context);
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
    const { folder, grants } = this.context;
    const names = (await folder.list(CAPTURES_FOLDER))
      .filter((name) => name.endsWith('.mcap'))
      .sort()
      .reverse();
    const files = names.map(async (name) => {
      const path = folder.pathOf(`${CAPTURES_FOLDER}/${name}`);
      return { name, handle: grants.grant(path), sizeBytes: (await stat(path).catch(() => undefined))?.size ?? 0 };
    });
    return { folder: folder.pathOf(CAPTURES_FOLDER), files: await Promise.all(files) };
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
      for await (const batch of capture.records(fromS, toS, signal))
        for (const sample of batch) if (sample.record.station === station) analyser.add(sample);
      return analyser.result();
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
