import type { SelfTestLevel } from '#shared/api/diagnostics';
import { statementsIn } from '#shared/commissioning/station-notes';
import { hasCode } from '#shared/common/errors';
import { describeFinding, hasErrors } from '#shared/common/finding';
import { Exit, note, printResult, type ExitCode, type GlobalOptions } from '../output';
import { keepingEvidence, openSiteOption } from '../site-on-disk';
import { checkOutput, writeOutput } from '../user-files';
import { withTracker, type Connected, type Running } from '../with-tracker';

export interface SelfTestOptions extends GlobalOptions {
  level: SelfTestLevel;
  bundle?: string;
  site?: string;
}

/** Sextant's own findings still stand when the tracker cannot give one of its lists. */
function orNothing(error: unknown): undefined {
  if (!hasCode(error, 'unsupported', 'observe-only')) throw error;
  note(`Warning: ${error.message}`);
  return undefined;
}

export async function selftest(options: SelfTestOptions): Promise<ExitCode> {
  const { level, bundle } = options;
  const site = await openSiteOption(options);
  await checkOutput(bundle, [options.site, site?.path], options);
  const writeBundle = async ({ api }: Running): Promise<void> => {
    if (bundle) await writeOutput(bundle, await api.call('diagnostics.supportBundle'));
  };
  const test = async (running: Connected): Promise<ExitCode> => {
    const { api, settings } = running;
    if (settings?.system.outputMode === 'continuous' && !options.observeOnly)
      note(
        `Warning: the tracker is already streaming. The stream is left as it is, but the tracker may hold it up during ` +
          `its own self-test ${level}. --observe-only leaves that test out.`,
      );
    const stated = statementsIn(site?.content.record);
    const { reports, check, findings, warning } = await api.call('commissioning.selfTest', { level, stated });
    if (warning) note(`Warning: ${warning}`);
    const report = reports[level] ?? null;
    const { stations } = check;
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
  return withTracker(options, (connected) => keepingEvidence(connected.api, site, () => test(connected)), writeBundle);
}
