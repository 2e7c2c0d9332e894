import { dryRunResult, sendResult } from '#electron/command-results';
import { readSendableScript } from '#electron/engine/write/script-review';
import {
  isLockInTheWay,
  type Confirmation,
  type GuardedLine,
  type Review,
  type SendChoices,
  type WriteReport,
} from '#shared/api/scripts';
import { readAsScript } from '#shared/commissioning/open-script';
import { SextantError } from '#shared/common/errors';
import { describeFinding } from '#shared/common/finding';
import { fixed } from '#shared/common/numbers';
import { describeDisc, isSame, summarizeDifferences, type Differences, type DiscChange } from '#shared/config/diff';
import { readScript, type Diagnostic, type Script } from '#shared/config/script';
import type { Answers } from '#shared/survey/survey';
import { readAnswering } from '../constellation-input';
import { warnOfRunningStream } from '../neighbours';
import { Exit, exitCodeFor, note, noteProblem, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { keepingEvidence, openSiteOption } from '../site-on-disk';
import { askYesNo, isInteractive, requireWayToConfirm } from '../terminal';
import { withTracker, type Connected } from '../with-tracker';

export interface SendOptions extends GlobalOptions, Answers {
  dryRun?: boolean;
  save?: boolean;
  restart?: boolean;
  unlock?: boolean;
  site?: string;
  skipLines?: number[];
  allow?: (GuardedLine['hazard'] | Confirmation['kind'])[];
}

export async function diff(file: string, options: GlobalOptions & Answers): Promise<ExitCode> {
  const script = await loadScript(file, options);
  return withTracker(options, async ({ api }) => {
    const review = await api.call('scripts.review', { script, title: file.slice(-260) });
    warnOfUnknownLines(file, script, review);
    // What the tracker cannot report is neither equal nor different.
    const { settings, discs } = review.differences;
    const differences = {
      settings: settings.filter(({ before }) => before !== undefined),
      discs: review.isConstellationUnread ? [] : discs,
    };
    const uncompared = settings.filter(({ before }) => before === undefined).map(({ label }) => label);
    uncompared.push(...(review.leftOut ?? []));
    if (review.isConstellationUnread) uncompared.unshift('The constellation');
    for (const label of uncompared) note(`Warning: ${label} cannot be read, so it was not compared.`);
    const equal = isSame(differences) && !review.isConstellationUnread && !review.areRadiosUnread;
    printResult(options, { equal, ...review, differences, uncompared }, () =>
      describeReview({ ...review, differences }, uncompared.length > 0),
    );
    return equal ? Exit.done : Exit.notAsWanted;
  });
}

export async function send(file: string, options: SendOptions): Promise<ExitCode> {
  const script = await loadScript(file, options);
  const { dryRun, yes } = options;
  if (!dryRun) requireWayToConfirm(options, 'Add --yes to go ahead, or --dry-run to see what would change.');
  const site = await openSiteOption(options);
  // With nobody to wait for, the reading made on connecting can be the one that the write starts from.
  return withTracker({ ...options, discardEdits: yes && !dryRun }, async (connected) => {
    const reviewWithout = (skipLines: readonly number[]): Promise<Review> =>
      connected.api.call('scripts.review', {
        script,
        title: file.slice(-260),
        skipLines: [...(options.skipLines ?? []), ...skipLines],
      });
    const review = await reviewWithout([]);
    warnOfUnknownLines(file, script, review);
    if (!dryRun) {
      warnOfRunningStream(connected.settings, options);
      return keepingEvidence(connected.api, site, () => confirmAndSend(review, options, connected, reviewWithout));
    }
    if (review.blocked) note(`Warning: ${review.blocked.message}`);
    for (const { text } of review.confirmations) note(`Warning: ${text}`);
    printResult(options, dryRunResult(review), () => [...describeReview(review), 'Dry run: nothing was sent.']);
    return Exit.done;
  });
}

/** Checked before connecting, so that a bad file never touches the tracker. */
async function loadScript(file: string, answers: Answers): Promise<string> {
  const { text } = await readAnswering(file, answers, readAsScript);
  const script = readSendableScript(text, file);
  const unlisted = unlistedLinesOf(script);
  warnOf(
    file,
    script.diagnostics.filter(({ line }) => !unlisted.has(line)),
  );
  return text;
}

/** Only the review knows which unpublished commands the tracker's profile explains. */
function warnOfUnknownLines(file: string, text: string, { diagnostics }: Review): void {
  const unlisted = unlistedLinesOf(readScript(text));
  warnOf(
    file,
    diagnostics.filter(({ line }) => unlisted.has(line)),
  );
}

function unlistedLinesOf({ statements }: Script): Set<number> {
  return new Set(statements.filter(({ command }) => command.name === 'unlisted').map(({ line }) => line));
}

function warnOf(file: string, diagnostics: readonly Diagnostic[]): void {
  for (const { line, message } of diagnostics) note(`Warning: ${file}, line ${line}: ${message}`);
}

/** `reviewWithout` lets it offer to leave out the lines that the tracker would not take. */
export async function confirmAndSend(
  review: Review,
  options: SendOptions,
  connected: Connected,
  reviewWithout?: (lines: readonly number[]) => Promise<Review>,
): Promise<ExitCode> {
  const { api, backupPath, signal } = connected;
  const { save = false, restart, yes } = options;
  const saves = save || !!restart || review.asksToSave;
  const { blocked } = review;
  if (blocked && blocked.code !== 'locked') throw new SextantError(blocked.code, blocked.message, blocked.remedy);
  note(describeReview(review).join('\n'));
  if (review.isConstellationUnread)
    note('The discs that the tracker has now cannot be read, and all of them are replaced.');
  const chosenLines = await chooseGuardedLines(review.guarded, options);
  const unlock = await chooseToUnlock(review, { chosenLines, save: saves }, options);
  const confirmed = await acceptRisks(review.confirmations, options);
  const isConfirmed = yes ?? (await askYesNo(`Write this to the tracker${saves ? ' and save it' : ''}?`));
  if (!isConfirmed || signal.aborted) throw new SextantError('cancelled', 'Nothing was sent.');

  const report = await api.call('scripts.send', { reviewId: review.id, chosenLines, confirmed, save, restart, unlock });
  if (report.problem) noteProblem(report.problem);
  for (const warning of report.warnings) note(`Warning: ${warning}`);
  if (reviewWithout && (await chooseToSkip(report, options)))
    return confirmAndSend(await reviewWithout(report.stuckLines), options, connected);

  const result = sendResult(report, backupPath);
  const { backup } = result;
  printResult(options, result, () => [
    report.summary,
    ...(report.outcome === 'partial' ? describeDifferences(report.leftChanged) : []),
    ...report.unverified.map((text) => `Unverified: ${text}`),
    ...(backup ? [`Backup: ${backup}`] : []),
  ]);
  if (report.problem) return exitCodeFor(report.problem);
  const accountedFor = [...report.leftChanged.settings, ...report.kept].map(({ id }) => id);
  const isLeftDifferent = review.differences.settings.some(
    ({ id, before }) => before !== undefined && !accountedFor.includes(id),
  );
  return chosenLines.length < review.guarded.length && isLeftDifferent ? Exit.notAsWanted : Exit.done;
}

/** False wherever nobody can be asked. `--yes` alone agrees to the write, and to nothing beyond it. */
async function offer(question: string, { yes }: SendOptions): Promise<boolean> {
  return !yes && isInteractive() && (await askYesNo(question));
}

async function chooseToUnlock(review: Review, choices: SendChoices, options: SendOptions): Promise<boolean> {
  if (options.unlock && review.lockMode === undefined) {
    note(
      'Warning: --unlock does nothing, because the lock cannot be read and so could not be put back. ' +
        'Start the script with MConfigLockMode0, end it with the lock that you want, and add --allow lock.',
    );
  }
  const question = 'The tracker is locked. Unlock it for this write, and lock it again afterwards?';
  return options.unlock ?? (isLockInTheWay(review, choices) && offer(question, options));
}

async function acceptRisks(risks: readonly Confirmation[], options: SendOptions): Promise<Confirmation['kind'][]> {
  const accepted: Confirmation['kind'][] = [];
  for (const { kind, text } of risks) {
    if (options.allow?.includes(kind) || (await offer(`${text}\nWrite all the same?`, options))) accepted.push(kind);
  }
  return accepted;
}

async function chooseToSkip({ outcome, stuckLines }: WriteReport, options: SendOptions): Promise<boolean> {
  if (stuckLines.length === 0 || outcome === 'unknown') return false;
  const lines = `${stuckLines.length === 1 ? 'line' : 'lines'} ${stuckLines.join(', ')}`;
  if (await offer(`Send again without ${lines}?`, options)) return true;
  note(`To send without ${lines}, add --skip-lines ${[...(options.skipLines ?? []), ...stuckLines].join(',')}.`);
  return false;
}

async function chooseGuardedLines(guarded: readonly GuardedLine[], options: SendOptions): Promise<number[]> {
  const chosen: number[] = [];
  for (const { line, text, hazard, consequence } of guarded) {
    const about = `Line ${line}, ${text}: ${consequence}`;
    if (options.allow?.includes(hazard) || (await offer(`${about}\nSend this line?`, options))) chosen.push(line);
    else note(`Warning: not sent without --allow ${hazard}. ${about}`);
  }
  const unknown = guarded.filter(({ line, hazard }) => hazard === 'unlisted' && !chosen.includes(line));
  if (unknown.length > 0) {
    const lines = [...(options.skipLines ?? []), ...unknown.map(({ line }) => line)];
    note(`To send the rest, add --skip-lines ${lines.join(',')}.`);
  }
  return chosen;
}

function describeReview({ differences, unverifiable, findings }: Review, isIncomplete = false): string[] {
  const same = isIncomplete ? 'Not all of it could be compared. The rest is the same.' : 'No differences.';
  return [
    ...describeDifferences(differences),
    ...findings.map(describeFinding),
    ...unverifiable.map((text) => `Cannot be read back: ${text}`),
    isSame(differences) ? same : `Differences: ${summarizeDifferences(differences)}.`,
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
