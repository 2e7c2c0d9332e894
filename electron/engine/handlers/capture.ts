import { randomUUID } from 'node:crypto';
import { mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Handlers } from '#shared/api/call';
import type { captureCalls, RecordingRequest, RecordingStatus } from '#shared/api/capture';
import { RangeAnalyser } from '#shared/capture/analysis';
import { EXPORT_FORMATS } from '#shared/capture/export-formats';
import { badInput, SextantError } from '#shared/common/errors';
import { CaptureFile, withCapture } from '../capture/capture-file';
import { exportToFile } from '../capture/export';
import { Player } from '../capture/player';
import { CAPTURES_FOLDER, Recording } from '../capture/recording';
import type { EngineContext } from '../engine-context';

export function captureHandlers(context: EngineContext): Handlers<typeof captureCalls> {
  const { connection, operationQueue, grants, folder, events, onDispose } = context;
  const recording = new Recording(context);
  let player: Player | undefined;
  let analysing = new AbortController();
  const cancelAnalysis = (): void => analysing.abort(new SextantError('cancelled', 'A newer range was asked for.'));
  onDispose(cancelAnalysis);
  onDispose(() => recording.stop());

  /** For as long as it runs, nothing else may change the stream either. */
  async function recordAsFound(request: RecordingRequest): Promise<RecordingStatus> {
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
      return await recording.start(request);
    } catch (error) {
      release();
      throw error;
    }
  }

  return {
    'capture.record': (request) => (request.asFound ? recordAsFound(request) : recording.start(request)),
    'capture.stop': () => recording.stop(),
    'capture.mark': ({ text }) => recording.mark(text),
    async 'capture.list'() {
      const names = (await folder.list(CAPTURES_FOLDER))
        .filter((name) => name.endsWith('.mcap'))
        .sort()
        .reverse();
      const files = names.map(async (name) => {
        const path = folder.pathOf(`${CAPTURES_FOLDER}/${name}`);
        return { name, handle: grants.grant(path), sizeBytes: (await stat(path).catch(() => undefined))?.size ?? 0 };
      });
      return { folder: folder.pathOf(CAPTURES_FOLDER), files: await Promise.all(files) };
    },
    'capture.open': ({ handle }) =>
      withCapture(grants.pathOf(handle), (capture) => ({ handle, ...capture.describe() })),
    async 'capture.play'({ handle }) {
      const path = grants.pathOf(handle);
      // Opened once beforehand, so that a bad file does not cost the user their connection.
      const name = await withCapture(path, (capture) => capture.name);
      await connection.follow(
        { address: name },
        async () => (player = new Player(await CaptureFile.open(path), handle, context)),
      );
    },
    'capture.control'(change) {
      if (connection.status.source !== 'replay') throw badInput('No capture is being played.');
      player?.control(change);
    },
    'capture.analyse'({ handle, station, fromS, toS }) {
      cancelAnalysis();
      const { signal } = (analysing = new AbortController());
      return withCapture(grants.pathOf(handle), async (capture) => {
        const analyser = new RangeAnalyser(fromS, toS);
        for await (const batch of capture.records(fromS, toS, signal))
          for (const sample of batch) if (sample.record.station === station) analyser.add(sample);
        return analyser.result();
      });
    },
    'capture.export': ({ handle, to, ...request }) =>
      withCapture(grants.pathOf(handle), async (capture) => {
        const span = `${Math.round(request.fromS)}s-${Math.round(Math.min(request.toS, capture.durationS))}s`;
        const name = `${capture.name.replace(/\.mcap$/, '')}-${span}.${EXPORT_FORMATS[request.format].extension}`;
        const path = to ? grants.pathOf(to) : folder.pathOf(`exports/${name}`);
        if (path === grants.pathOf(handle))
          throw badInput('That would overwrite the capture itself.', 'Export to another name.');
        if (!to) await mkdir(dirname(path), { recursive: true });
        await operationQueue.run((operation) => exportToFile(capture, request, path, operation));
        return path;
      }),
  };
}
