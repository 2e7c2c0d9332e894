import { resolve } from 'node:path';
import { listenAddress } from '#electron/engine/relay/listen';
import type { RelayResult, RelayStatus } from '#shared/api/relay';
import { countOf } from '#shared/common/text';
import { Exit, exitCodeFor, note, noteProblem, print, printResult } from '../output';
import type { ExitCode, GlobalOptions } from '../output';
import { untilAborted } from '../terminal';
import { checkOutput, keepingOldFile } from '../user-files';
import { withTracker } from '../with-tracker';

export interface RelayOptions extends GlobalOptions {
  listen: string;
  host?: string;
  output?: string;
}

export async function relay({ listen, host, output, ...options }: RelayOptions): Promise<ExitCode> {
  const isSerial = listenAddress({ listen, host }).kind === 'serial';
  await checkOutput(output, isSerial ? [listen] : [], options);
  return withTracker(options, async ({ api, signal, grant, backupPath }) => {
    const start = (): Promise<unknown> =>
      api.call('relay.start', { listen, host, to: output && grant(resolve(output)) });
    await (output ? keepingOldFile(output, start, { clearFirst: true }) : start());

    const status = await api.call('relay.status');
    // With --json, standard output holds the result alone.
    (options.json ? note : print)(`listening on ${status.address ?? listen}`);
    note(`${status.baud ? `Set the program to ${status.baud} baud. ` : ''}Ctrl+C stops, and lists what was changed.`);
    const noteNews = newsPrinter();
    noteNews(status);
    api.on('relay', noteNews);
    await untilAborted(signal);

    const result = await api.call('relay.stop');
    const backup = backupPath(result.backupId);
    printResult(options, { ...result, address: status.address, backup }, () => describe(result, backup));
    if (!result.problem) return Exit.done;
    noteProblem(result.problem);
    return exitCodeFor(result.problem);
  });
}

function newsPrinter(): (status: RelayStatus) => void {
  let lastClient: string | undefined;
  let warningCount = 0;
  return ({ state, client, warnings }) => {
    if (state !== 'running') return;
    if (client !== lastClient) note(client ? `A program connected from ${client}.` : 'The program left.');
    for (const warning of warnings.slice(warningCount)) note(`Warning: ${warning}`);
    lastClient = client;
    warningCount = warnings.length;
  };
}

function describe(result: RelayResult, backup: string): string[] {
  const { bytesFromProgram, bytesFromTracker, changes, unverified, recording } = result;
  const list = (title: string, lines: readonly string[] = []): string[] =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];
  return [
    `Passed ${countOf(bytesFromProgram, 'byte')} from the program and ${countOf(bytesFromTracker, 'byte')} to it.`,
    ...(changes?.length === 0 ? ['No setting that Sextant can read has changed.'] : []),
    ...list('The other program changed:', changes),
    ...list('It also sent these, whose effect cannot be read back:', unverified),
    `Backup from before: ${backup}`,
    `Recording: ${recording}`,
  ];
}
