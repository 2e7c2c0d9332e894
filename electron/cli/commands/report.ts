import { acceptanceReport } from '#shared/commissioning/report/report';
import { badInput } from '#shared/common/errors';
import { describeFinding, hasErrors } from '#shared/common/finding';
import { NEW_SITE } from '#shared/site/site';
import { NEW_RECORD } from '#shared/commissioning/site-record';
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
    const facts = await api.call('commissioning.reportFacts', siteFile);
    const { summary: verdict, steps, findings } = facts;
    await writeOutput(output, acceptanceReport(facts, version).html);
    printResult(options, { file: output, verdict, ...facts.verdict, steps, findings }, () => [
      ...table(
        steps.map(({ title, state, grade, detail, reason }) => [
          title,
          grade === 'warn' ? 'done, with warnings' : state,
          reason ?? detail,
        ]),
      ),
      ...findings.map(describeFinding),
      `${verdict} Wrote ${output}.`,
    ]);
    return hasErrors(findings) ? Exit.notAsWanted : Exit.done;
  });
}
