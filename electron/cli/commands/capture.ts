import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { withCapture } from '#electron/engine/capture/capture-file';
import { exportCapture } from '#electron/engine/capture/export';
import { isStandardOutput } from '#electron/engine/storage/destination';
import type { RecordingStatus } from '#shared/api/capture';
import type { ExportFormat } from '#shared/capture/export-formats';
import { badInput, SextantError } from '#shared/common/errors';
import { fixed } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { warnOfRunningStream } from '../neighbours';
import { Exit, note, printResult, type ExitCode, type GlobalOptions } from '../output';
import { untilAborted } from '../terminal';
import { checkOutput, keepingOldFile } from '../user-files';
import { withEngine, withTracker } from '../with-tracker';

export interface RecordOptions extends GlobalOptions {
  output: string;
  seconds?: number;
  megabytes?: number;
  aroundLosses?: number;
}

export interface ExportOptions extends GlobalOptions {
  format: ExportFormat;
  output?: string;
  from?: number;
  to?: number;
  stations?: number[];
}

export async function record({
  output,
  seconds,
  megabytes,
  aroundLosses,
  ...options
}: RecordOptions): Promise<ExitCode> {
  await checkOutput(output, [], options);
  return withTracker(options, async ({ api, signal, grant, settings }) => {
    warnOfRunningStream(settings, options);
    const stopped = new Promise<RecordingStatus>((resolveStopped) =>
      api.on('recording', (status) => status.isRunning || resolveStopped(status)),
    );
    const trigger = aroundLosses === undefined ? undefined : { beforeS: aroundLosses, afterS: aroundLosses };
    const request = { to: grant(resolve(output)), seconds, megabytes, trigger };
    await keepingOldFile(output, () => api.call('capture.record', request), { clearFirst: true });
    note(`Recording to ${output}. Ctrl+C stops.`);
    void untilAborted(signal).then(() => api.call('capture.stop'));

    const { problem, recordCount, elapsedS, sizeBytes } = await stopped;
    if (problem) throw new SextantError(problem.code, problem.message, problem.remedy);
    printResult(options, { file: output, records: recordCount, seconds: elapsedS, bytes: sizeBytes }, () => [
      `Recorded ${countOf(recordCount, 'record')} in ${fixed(elapsedS, 1)} s.`,
    ]);
    const { status } = await api.call('link.snapshot');
    if (status.link === 'connected' && (recordCount > 0 || trigger)) return Exit.done;
    note(
      status.problem
        ? `The link was down at the end. ${status.problem.message}`
        : 'No record arrived. Check that a station is on.',
    );
    return Exit.linkFailed;
  });
}

export async function exportFile(file: string, options: ExportOptions): Promise<ExitCode> {
  const { format, output, from: fromS = 0, to: toS = Number.MAX_VALUE } = options;
  await checkOutput(output, [file], options);
  const isToFile = !!output && !(await isStandardOutput(output));
  return withEngine(async ({ api, signal, grant }) => {
    const info = await api.call('capture.open', { handle: grant(resolve(file)) });
    const { stations = info.stations } = options;
    const absent = stations.find((station) => !info.stations.includes(station));
    if (absent) throw badInput(`${file} has no records of station ${absent}.`, `It has: ${info.stations.join(', ')}.`);
    if (fromS > Math.min(toS, info.durationS))
      throw badInput(`There is nothing in that range: the capture is ${fixed(info.durationS, 1)} s long.`);
    if (info.isCutShort) note(`Warning: ${file} was cut short. All that is complete is exported.`);

    const request = { format, fromS, toS, stations };
    if (isToFile) {
      const to = grant(resolve(output));
      await keepingOldFile(output, () => api.call('capture.export', { ...request, handle: info.handle, to }));
      printResult(options, { file: output }, () => [`Wrote ${output}.`]);
    } else {
      if (process.stdout.isTTY && format !== 'csv' && format !== 'flat-ascii')
        throw badInput('That format is binary.', 'Add -o FILE.');
      await withCapture(file, (capture) =>
        pipeline(exportCapture(capture, request, { signal, report: () => undefined }), process.stdout, { end: false }),
      ).catch((error: unknown) => {
        if (!signal.aborted) throw error;
      });
    }
    return Exit.done;
  });
}
