import { statfs } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { systemClock } from '#electron/links/system-clock';
import type { RecordingRequest, RecordingStatus } from '#shared/api/capture';
import { badInput, hasCode, SextantError, toProblem } from '#shared/common/errors';
import { settingsToScript } from '#shared/config/script-writer';
import type { StreamLayout } from '#shared/protocol/framer';
import type { EngineContext } from '../engine-context';
import { reasonFor, storageError } from '../storage/file-errors';
import type { CaptureFolder } from './capture-folder';
import { openCaptureSink } from './capture-sink';
import type { CaptureSink } from './capture-writer';
import { Recorder } from './recorder';

const REPORT_MS = 500;

/** Ties a recorder to the connection: the stream that it needs, the settings, the gaps, and its status. */
export class Recording {
  /** Where it is writing, from the request until the file is closed. */
  path: string | undefined;
  #recorder: Recorder | undefined;
  #finished: Promise<void> | undefined;
  #layout: StreamLayout = { style: {}, outputLists: {} };
  #lastScript: string | undefined;

  constructor(
    private readonly context: EngineContext,
    private readonly captures: CaptureFolder,
  ) {
    const { traffic, events } = context;
    traffic.on('layout', (layout) => {
      this.#layout = layout;
      this.#recorder?.addNote({ type: 'layout', ...layout });
    });
    traffic.on('lost', ({ message }) => this.#recorder?.addNote({ type: 'gap', reason: message }));
    events.on('settings', () => this.#noteSettings());
    events.on('status', ({ link }) => link === 'disconnected' && void this.#recorder?.stop());
  }

  async start(request: RecordingRequest): Promise<RecordingStatus> {
    const { connection, grants } = this.context;
    if (this.#finished) throw badInput('A recording is already running.');
    if (connection.status.link !== 'connected')
      throw new SextantError('not-connected', 'There is nothing to record.', 'Connect to a tracker first.');
    const path = request.to ? grants.pathOf(request.to) : this.captures.pathFor(request.name);
    this.path = path;
    return new Promise((resolve, reject) => {
      this.#finished = this.#run(path, request, resolve)
        .catch(reject)
        .finally(() => {
          this.#finished = undefined;
          this.path = undefined;
        });
    });
  }

  mark(text: string): void {
    if (!this.#recorder) throw badInput('Nothing is being recorded.');
    this.#recorder.addNote({ type: 'marker', text });
  }

  async stop(): Promise<void> {
    await this.#recorder?.stop();
    await this.#finished;
  }

  async #run(path: string, request: RecordingRequest, onStarted: (status: RecordingStatus) => void): Promise<void> {
    const { grants, traffic, publish, keepAwake } = this.context;
    // Before the file is opened, so that a recording that cannot start costs no file.
    await this.#startStream();
    const file = await this.#open(path, request).catch(async (error: unknown) => {
      await this.#releaseStream();
      throw storageError('write', path, error);
    });
    const recorder = (this.#recorder = new Recorder(traffic, file, request, systemClock));
    this.#lastScript = undefined;
    this.#noteSettings();
    recorder.addNote({ type: 'layout', ...this.#layout });

    const letSleep = keepAwake();
    let freeBytes: number | undefined;
    const status = (): RecordingStatus => ({
      handle: grants.grant(path),
      name: basename(path),
      isRunning: true,
      freeBytes,
      ...recorder.progress,
    });
    const timer = setInterval(() => {
      publish('recording', status());
      statfs(dirname(path)).then(
        ({ bavail, bsize }) => (freeBytes = bavail * bsize),
        () => undefined,
      );
    }, REPORT_MS);
    publish('recording', status());
    onStarted(status());

    const failure = await recorder.ended;
    this.#recorder = undefined;
    clearInterval(timer);
    letSleep();
    await this.#releaseStream();
    const problem =
      failure === undefined
        ? undefined
        : toProblem(
            new SextantError(
              'storage',
              `The recording stopped: ${reasonFor(failure)}.`,
              `All that was written before is in ${path}.`,
            ),
          );
    publish('recording', { ...status(), isRunning: false, problem });
  }

  #open(path: string, { to }: RecordingRequest): Promise<CaptureSink> {
    return to ? openCaptureSink(path) : this.captures.create(path);
  }

  async #startStream(): Promise<void> {
    const { connection, folder } = this.context;
    try {
      await connection.setLive('recorder', 'full');
    } catch (error) {
      // A stream that the link cannot start yet is started by the next reconnection, and the gap is in the file.
      if (!hasCode(error, 'storage')) return;
      await this.#releaseStream();
      throw new SextantError(
        'storage',
        `Nothing was recorded, because the data folder ${folder.root} cannot be written. ${error.message}`,
        "Sextant keeps the tracker's output settings there while it records. " +
          'Make room or allow writing, or set SEXTANT_HOME to another folder.',
      );
    }
  }

  #releaseStream(): Promise<void> {
    return this.context.connection.setLive('recorder', undefined).catch(() => undefined);
  }

  #noteSettings(): void {
    const { settings, status } = this.context.connection;
    const script = settings ? settingsToScript(settings) : '';
    if (!this.#recorder || script === this.#lastScript || (!settings && this.#lastScript !== undefined)) return;
    this.#lastScript = script;
    const tracker = status.tracker
      ? `${status.tracker.model}, firmware ${status.tracker.firmware}${status.tracker.isSimulator ? ', simulated' : ''}`
      : (status.request?.address ?? '');
    this.#recorder.addNote({ type: 'settings', tracker, script, isBroadcast: !settings });
  }
}
