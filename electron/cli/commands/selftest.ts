import { writeFileSafely } from '#electron/engine/storage/files';
import type { SelfTestLevel } from '#shared/api/diagnostics';
import { hasCode } from '#shared/common/errors';
import { describeFinding, hasErrors } from '#shared/common/finding';
import { Exit, note, printResult, type ExitCode, type GlobalOptions } from '../output';
import { withTracker, type Running } from '../with-tracker';

export interface SelfTestOptions extends GlobalOptions {
  level: SelfTestLevel;
  bundle?: string;
}

/** Sextant's own findings still stand when the tracker cannot give one of its lists. */
function orNothing(error: unknown): undefined {
  if (!hasCode(error, 'unsupported', 'observe-only')) throw error;
  note(`Warning: ${error.message}`);
  return undefined;
}

export function selftest(options: SelfTestOptions): Promise<ExitCode> {
  const { level, bundle } = options;
  const writeBundle = async ({ api }: Running): Promise<void> => {
    if (bundle) await writeFileSafely(bundle, await api.call('diagnostics.supportBundle'));
  };
  const test = async (running: Running): Promise<ExitCode> => {
    const { api } = running;
    const report = (await api.call('diagnostics.selfTest', { level }).catch(orNothing)) ?? null;
    const { findings, stations } = await api.call('diagnostics.check');
    const errors = (await api.call('diagnostics.errors').catch(orNothing)) ?? [];
    await writeBundle(running);
    printResult(options, { level, report, findings, stations, errors }, () => [
      ...(report === null ? [] : [report, '']),
      ...errors.map(({ text, meaning }) => `Stored error: ${text}\n    ${meaning}`),
      ...(findings.length > 0 ? findings.map(describeFinding) : ["Sextant's own checks found nothing wrong."]),
    ]);
    return hasErrors(findings) ? Exit.notAsWanted : Exit.done;
  };
  // What a tracker said that Sextant could not connect to is the most useful bundle of all.
  return withTracker(options, test, writeBundle);
}
