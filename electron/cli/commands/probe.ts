import { describeProbe } from '#shared/diagnostics/probe';
import { Exit, printResult, type ExitCode, type GlobalOptions } from '../output';
import { withTracker } from '../with-tracker';

/** A difference is a fact about the firmware and no fault, so it does not change the exit code. */
export function probe(options: GlobalOptions): Promise<ExitCode> {
  // These two are more than queries, but are asked for by name, and some trackers answer nothing without them.
  const needsCommand = options.pauseStream ?? options.revive;
  return withTracker(needsCommand ? options : { ...options, observeOnly: true }, async ({ api }) => {
    const report = await api.call('diagnostics.probe');
    printResult(options, report, () => describeProbe(report));
    return Exit.done;
  });
}
