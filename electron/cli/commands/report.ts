import { gatherFacts } from '#shared/commissioning/facts';
import { acceptanceReport } from '#shared/commissioning/report/report';
import { badInput } from '#shared/common/errors';
import { describeFinding, hasErrors } from '#shared/common/finding';
import { NEW_SITE } from '#shared/site/site';
import { NEW_RECORD } from '#shared/site/site-file';
import { version } from '../../../package.json';
import { Exit, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { checkOutput, writeOutput } from '../user-files';
import { withTracker } from '../with-tracker';
import { loadSite } from './constellation';

export interface ReportOptions extends GlobalOptions {
  output: string;
  site?: string;
}

export async function report(options: ReportOptions): Promise<ExitCode> {
  const { output } = options;
  if (/\.(pdf|sextant)$/i.test(output))
    throw badInput(
      `The report is HTML, so ${output} was not written.`,
      'Name an .html file. The desktop app saves PDF.',
    );
  const siteFile = options.site ? await loadSite(options.site) : { site: NEW_SITE, record: NEW_RECORD };
  await checkOutput(output, [options.site], options);
  return withTracker(options, async ({ api }) => {
    const { html, verdict, steps, findings } = acceptanceReport(await gatherFacts(api, siteFile), version);
    await writeOutput(output, html);
    printResult(options, { file: output, verdict, steps, findings }, () => [
      ...table(steps.map(({ title, state, detail, reason }) => [title, state, reason ?? detail])),
      ...findings.map(describeFinding),
      `${verdict} Wrote ${output}.`,
    ]);
    return hasErrors(findings) ? Exit.notAsWanted : Exit.done;
  });
}
