import type { Candidate, NotLearned, TrialRow } from '#shared/api/wireless';
import { badInput, SextantError } from '#shared/common/errors';
import { withLearned } from '#shared/wireless/learn';
import { LESSONS, type Lesson } from '#shared/wireless/lessons';
import { ABILITIES, type Ability, type Profile } from '#shared/wireless/profile';
import { parseChange, parseSittingChange } from '#shared/wireless/stated-change';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { ask, askYesNo, isInteractive, requireWayToConfirm } from '../terminal';
import { withTracker, type Connected } from '../with-tracker';
import { confirmAndSend } from './send';

export interface LearnOptions extends GlobalOptions {
  lesson: Lesson;
  start?: boolean;
  change?: string[];
  from?: string;
}

const RESULTS: Record<TrialRow['result'], string> = {
  agrees: 'agrees',
  differs: 'DIFFERS',
  'not-stated': 'compare it with ISDEMO',
  'not-read': 'NOT READ',
};

export function learn(options: LearnOptions): Promise<ExitCode> {
  return options.from === undefined ? learnFromLog(options) : learnFromRecording(options.from, options);
}

async function learnFromRecording(path: string, options: LearnOptions): Promise<ExitCode> {
  const changes = (options.change ?? []).flatMap(parseSittingChange);
  if (changes.length === 0)
    throw badInput(
      'Say what you changed in ISDEMO, in the order that you did it.',
      'For example: --change port=1,channel=6,linkId=4321 port=2,channel=12,linkId=30876',
    );
  requireWayToConfirm(options);
  return withTracker(options, async ({ api, grant }) => {
    const candidate = await api.call('profiles.learnSitting', { from: grant(path), changes });
    if (changes.some(({ linkId }) => linkId !== undefined)) requirePortCommand(candidate);
    const { profile, rows, rejected } = await api.call('profiles.try', { profile: candidate.profile, changes });
    const learned = candidate.learned.filter((ability) => !rejected.some((each) => each.ability === ability));
    const notLearned = [...rejected, ...candidate.notLearned];
    note([...describeLearned(profile, learned), ...describeReadings(rows), ...describeGaps(notLearned)].join('\n'));
    if (learned.length === 0) throw new SextantError('unsupported', 'Nothing was learned, so nothing was stored.');
    await confirmStoring(options);
    await api.call('profiles.store', profile);
    printResult(options, { profile, learned, notLearned, readings: rows }, () => [
      `Stored for firmware ${profile.firmware}.`,
      ...(profile.commands.readPorts ? [] : ['It cannot read the ports back, so what it sets will be unverified.']),
    ]);
    return Exit.done;
  });
}

/** A script that stated ports goes on to set one, so a profile that cannot is a failure. */
function requirePortCommand({ learned, notLearned }: Candidate): void {
  const isPortCommand = (ability: Ability): boolean => ability === 'setPort' || ability === 'setSharedPort';
  if (learned.some(isPortCommand)) return;
  const reason = notLearned.find(({ ability }) => isPortCommand(ability))?.reason ?? '';
  throw new SextantError('unsupported', `Nothing was stored: setting a port was not learned. ${reason}`.trim());
}

function describeLearned({ commands }: Profile, learned: readonly Ability[]): string[] {
  const rows = learned.map((ability) => [ABILITIES[ability].label, commands[ability]?.join('  ') ?? '']);
  return rows.length > 0 ? table([['Learned', 'Commands'], ...rows]) : [];
}

function describeReadings(readings: readonly TrialRow[]): string[] {
  const rows = readings.map(({ label, stated = '-', read = '-', result }) => [label, stated, read, RESULTS[result]]);
  return rows.length > 0 ? ['', ...table([['Replayed', 'You set', 'It read', ''], ...rows])] : [];
}

function describeGaps(gaps: readonly NotLearned[]): string[] {
  const lines = gaps.map(({ ability, reason }) => `  ${ABILITIES[ability].label}: ${reason}`);
  return lines.length > 0 ? ['', 'Not learned:', ...lines] : [];
}

async function confirmStoring({ yes }: GlobalOptions): Promise<void> {
  if (!(yes ?? (await askYesNo('Store these, to be sent to trackers with this firmware?'))))
    throw new SextantError('cancelled', 'Nothing was stored.');
}

/** The link is closed between the two halves, because ISDEMO may need the same port. */
async function learnFromLog(options: LearnOptions): Promise<ExitCode> {
  const { lesson, start, change = [] } = options;
  const names = ABILITIES[lesson].values;
  const stated = change.map(parseChange);
  const isGuided = !start && stated.length === 0 && !options.yes && isInteractive();
  if (start ?? isGuided) {
    requireWayToConfirm(options);
    const code = await withTracker(options, (connected) => startLog(options, connected));
    const repeat = names.length > 0 ? ` Do it at least twice, with a different ${names.join(', ')} each time.` : '';
    note(`Now, with ISDEMO: ${LESSONS[lesson]}${repeat} Then close ISDEMO.`);
    if (!isGuided || code !== Exit.done) return code;
    stated.push(...(await askForChanges(names)));
  }
  return withTracker(options, async ({ api, status }) => {
    const learned = await api.call('profiles.learn', { lesson, changes: stated });
    const profile = withLearned((await api.call('wireless.read')).profile, status.tracker?.firmware ?? '', learned);
    note(
      table(
        Object.entries(learned.commands).flatMap(([ability, templates]) =>
          templates.map((template) => [ability, template]),
        ),
      ).join('\n'),
    );
    requireWayToConfirm(options);
    await confirmStoring(options);
    await api.call('profiles.store', profile);
    printResult(options, { profile }, () => [
      `Stored for firmware ${profile.firmware}. The command log is still on: a script line MLogClose turns it off.`,
    ]);
    return Exit.done;
  });
}

async function startLog(options: LearnOptions, connected: Connected): Promise<ExitCode> {
  const code = await confirmAndSend(
    await connected.api.call('scripts.review', { script: 'MLogOpen', title: 'Command log on' }),
    options,
    connected,
  );
  await connected.api.call('profiles.markLog');
  return code;
}

async function askForChanges(names: readonly string[]): Promise<Record<string, number>[]> {
  const changes: Record<string, number>[] = [];
  const prompt =
    names.length > 0
      ? `A change that you made, as ${names.map((name) => `${name}=N`).join(',')} (or Enter when done): `
      : 'Press Enter when done. ';
  for (let line = await ask(prompt); line?.trim(); line = await ask(prompt)) changes.push(parseChange(line));
  return changes;
}
