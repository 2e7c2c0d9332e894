import type { ApplicationFinding, ApplicationId, ApplicationSetUp, SetUpRequest } from '#shared/api/applications';
import { statementsIn } from '#shared/commissioning/station-notes';
import { badInput } from '#shared/common/errors';
import { describeFinding, hasErrors } from '#shared/common/finding';
import { printable } from '#shared/common/text';
import { warnOfRunningStream } from '../neighbours';
import { Exit, note, print, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { requireWayToConfirm } from '../terminal';
import { checkOutput, writeOutput } from '../user-files';
import { withTracker } from '../with-tracker';
import { loadSite } from './constellation';
import { confirmAndSend, type SendOptions } from './send';

export interface ClientOptions extends GlobalOptions, Pick<SendOptions, 'save' | 'unlock' | 'allow'> {
  output?: string;
  port?: string;
  wands?: number[];
  site?: string;
  /** True for every fix, or the codes of findings. */
  fix?: true | string[];
}

export async function client(program: string, options: ClientOptions): Promise<ExitCode> {
  const { output, port, baud, wands, fix } = options;
  const stated = options.site === undefined ? undefined : statementsIn((await loadSite(options.site)).record);
  // The grammar allows no other name.
  const request = { application: program as ApplicationId, port, baud, wands, stated };
  if (fix) return sendFixes(request, options);
  if (options.save ?? options.unlock ?? options.allow) throw badInput('--save, --unlock and --allow need --fix.');

  await checkOutput(output, [port, options.site], options);
  // These two are more than queries, but are asked for by name, and some trackers answer nothing without them.
  const needsCommand = options.pauseStream ?? options.revive;
  return withTracker(needsCommand ? options : { ...options, observeOnly: true }, async ({ api }) => {
    const setUp = await api.call('applications.setUp', request);
    if (output) await writeOutput(output, setUp.config);
    printResult(options, setUp, () => [output ? `Wrote ${output}.` : setUp.config.trimEnd()]);
    if (!options.json) note(describeSetUp(setUp).join('\n'));
    return verdictOn(setUp);
  });
}

function sendFixes(request: SetUpRequest, options: ClientOptions): Promise<ExitCode> {
  requireWayToConfirm(options, 'Add --yes to go ahead, or leave out --fix to see the findings.');
  return withTracker(options, async (connected) => {
    const { api } = connected;
    const before = await api.call('applications.setUp', request);
    const script = chooseFixes(before.findings, options)
      .map(({ fix }) => fix?.script)
      .join('');
    if (!script) {
      if (options.json) printResult(options, before, () => []);
      else print(['No finding has a fix to send.', ...before.findings.map(describeFinding)].join('\n'));
      return verdictOn(before);
    }

    const review = await api.call('scripts.review', { script, title: `Fixes for ${request.application}` });
    warnOfRunningStream(connected.settings, options);
    const exitCode = await confirmAndSend(review, options, connected);
    if (exitCode !== Exit.done) return exitCode;
    const after = await api.call('applications.setUp', request);
    for (const finding of after.findings) if (finding.severity !== 'info') note(describeFinding(finding));
    return verdictOn(after);
  });
}

/** Saving stores more than the fixes, so it has to be asked for. It comes after them. */
function chooseFixes(findings: readonly ApplicationFinding[], { fix, save }: ClientOptions): ApplicationFinding[] {
  const fixable = findings.filter((finding) => finding.fix);
  const codes = fixable.map(({ code }) => code);
  const wanted = Array.isArray(fix) ? fix : codes.filter((code) => code !== 'unsaved' || save);
  const unknown = wanted.find((code) => !codes.includes(code));
  if (unknown !== undefined)
    throw badInput(
      `No finding "${printable(unknown, 40)}" has a fix on this tracker.`,
      codes.length > 0 ? `Those that have: ${codes.join(', ')}.` : 'None has.',
    );
  const chosen = fixable.filter(({ code }) => wanted.includes(code));
  return [...chosen.filter(({ code }) => code !== 'unsaved'), ...chosen.filter(({ code }) => code === 'unsaved')];
}

function verdictOn({ findings }: ApplicationSetUp): ExitCode {
  return hasErrors(findings) ? Exit.notAsWanted : Exit.done;
}

function describeSetUp({ findings, overwrites, carried }: ApplicationSetUp): string[] {
  const titled = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];
  const changes = overwrites.map(({ setting, station, current, becomes }) => [
    station ? `Station ${station} ${setting.toLowerCase()}` : setting,
    `${current} -> ${becomes}`,
  ]);
  const fixes = findings.flatMap(({ code, fix }) => (fix ? [[`--fix ${code}`, fix.title]] : []));
  return [
    ...findings.map(describeFinding),
    ...titled('The program overwrites:', table(changes)),
    ...titled('The configuration carries:', carried),
    ...titled('Fixes:', table(fixes)),
  ];
}
