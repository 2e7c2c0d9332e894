import { readUserFile } from '#electron/engine/storage/files';
import { readSendableScript } from '#electron/engine/write/review';
import type { GuardedLine, Review } from '#shared/api/scripts';
import { SextantError } from '#shared/common/errors';
import { describeFinding } from '#shared/common/finding';
import { fixed } from '#shared/common/numbers';
import { decodeTextFile } from '#shared/common/text';
import { describeDisc, isSame, summarizeDifferences, type Differences, type DiscChange } from '#shared/config/diff';
import { MAX_SCRIPT_BYTES } from '#shared/config/script';
import { Exit, exitCodeFor, note, noteProblem, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { askYesNo, isInteractive, requireWayToConfirm } from '../terminal';
import { withTracker, type Connected } from '../with-tracker';

export interface SendOptions extends GlobalOptions {
  dryRun?: boolean;
  save?: boolean;
  allow?: GuardedLine['hazard'][];
}

export async function diff(file: string, options: GlobalOptions): Promise<ExitCode> {
  const script = await loadScript(file);
  return withTracker(options, async ({ api }) => {
    const review = await api.call('scripts.review', { script, title: file.slice(-260) });
    // What the tracker cannot report is neither equal nor different.
    const differences = {
      ...review.differences,
      settings: review.differences.settings.filter(({ before }) => before !== undefined),
    };
    const equal = isSame(differences);
    for (const { label, before } of review.differences.settings)
      if (before === undefined) note(`Warning: ${label} cannot be read, so it was not compared.`);
    printResult(options, { equal, ...review, differences }, () => describeReview({ ...review, differences }));
    return equal ? Exit.done : Exit.notAsWanted;
  });
}

export async function send(file: string, options: SendOptions): Promise<ExitCode> {
  const script = await loadScript(file);
  if (!options.dryRun) requireWayToConfirm(options, 'Add --yes to go ahead, or --dry-run to see what would change.');
  return withTracker(options, async (connected) => {
    const review = await connected.api.call('scripts.review', { script, title: file.slice(-260) });
    if (!options.dryRun) return confirmAndSend(review, options, connected);
    if (review.blocked) note(`Warning: ${review.blocked.message}`);
    printResult(options, { dryRun: true, ...review }, () => [...describeReview(review), 'Dry run: nothing was sent.']);
    return Exit.done;
  });
}

/** Checked before connecting, so that a bad file never touches the tracker. */
async function loadScript(file: string): Promise<string> {
  const text = decodeTextFile(await readUserFile(file, MAX_SCRIPT_BYTES), file);
  for (const { line, message } of readSendableScript(text, file).diagnostics)
    note(`Warning: ${file}, line ${line}: ${message}`);
  return text;
}

export async function confirmAndSend(
  review: Review,
  options: SendOptions,
  { api, backupPath, signal }: Connected,
): Promise<ExitCode> {
  const save = options.save ?? false;
  if (review.blocked) throw new SextantError(review.blocked.code, review.blocked.message, review.blocked.remedy);
  note(describeReview(review).join('\n'));
  const chosenLines = await chooseGuardedLines(review.guarded, options);
  const isConfirmed =
    options.yes ??
    (await askYesNo(
      save || review.asksToSave ? 'Write this to the tracker and save it?' : 'Write this to the tracker?',
    ));
  if (!isConfirmed || signal.aborted) throw new SextantError('cancelled', 'Nothing was sent.');

  const report = await api.call('scripts.send', { reviewId: review.id, chosenLines, save });
  const backup = report.backupId && backupPath(report.backupId);
  if (report.problem) noteProblem(report.problem);
  printResult(options, { ...report, verified: report.outcome === 'verified', backup }, () => [
    report.summary,
    ...(report.outcome === 'partial' ? describeDifferences(report.leftChanged) : []),
    ...report.unverified.map((text) => `Unverified: ${text}`),
    ...(backup ? [`Backup: ${backup}`] : []),
  ]);
  if (report.problem) return exitCodeFor(report.problem);
  const isLeftDifferent = review.differences.settings.some(
    ({ id, before }) => before !== undefined && !report.leftChanged.settings.some((change) => change.id === id),
  );
  return chosenLines.length < review.guarded.length && isLeftDifferent ? Exit.notAsWanted : Exit.done;
}

async function chooseGuardedLines(
  guarded: readonly GuardedLine[],
  { allow = [], yes }: SendOptions,
): Promise<number[]> {
  const chosen: number[] = [];
  for (const { line, text, hazard, consequence } of guarded) {
    const about = `Line ${line}, ${text}: ${consequence}`;
    if (allow.includes(hazard) || (!yes && isInteractive() && (await askYesNo(`${about}\nSend this line?`))))
      chosen.push(line);
    else note(`Warning: not sent without --allow ${hazard}. ${about}`);
  }
  return chosen;
}

function describeReview({ differences, unverifiable, findings }: Review): string[] {
  return [
    ...describeDifferences(differences),
    ...findings.map(describeFinding),
    ...unverifiable.map((text) => `Cannot be read back: ${text}`),
    isSame(differences) ? 'No differences.' : `Differences: ${summarizeDifferences(differences)}.`,
  ];
}

function describeDifferences({ settings, discs }: Differences): string[] {
  return table([
    ...settings.map(({ label, before = 'unknown', after }) => ['~', label, `${before} -> ${after}`]),
    ...discs.map(discRow),
  ]);
}

function discRow(change: DiscChange): string[] {
  const name = `Disc ${change.id}`;
  if (change.kind === 'added') return ['+', name, describeDisc(change.after)];
  if (change.kind === 'removed') return ['-', name, describeDisc(change.before)];
  return [
    '~',
    name,
    `${describeDisc(change.before)} -> ${describeDisc(change.after)} (${fixed(change.movedM * 1000, 1)} mm)`,
  ];
}
