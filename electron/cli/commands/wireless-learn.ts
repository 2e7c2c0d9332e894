import { badInput, SextantError } from '#shared/common/errors';
import { withLearned } from '#shared/wireless/learn';
import { LESSONS, type Lesson } from '#shared/wireless/lessons';
import { ABILITIES } from '#shared/wireless/profile';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { ask, askYesNo, isInteractive, requireWayToConfirm } from '../terminal';
import { withTracker, type Connected } from '../with-tracker';
import { confirmAndSend } from './send';

export interface LearnOptions extends GlobalOptions {
  lesson: Lesson;
  start?: boolean;
  change?: string[];
}

/** The link is closed between the two halves, because ISDEMO may need the same port. */
export async function learn(options: LearnOptions): Promise<ExitCode> {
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
    if (!(options.yes ?? (await askYesNo('Store these, to be sent to trackers with this firmware?'))))
      throw new SextantError('cancelled', 'Nothing was stored.');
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

function parseChange(text: string): Record<string, number> {
  const pairs = text.split(',').map((pair) => /^\s*([\w-]+)\s*=\s*(\d{1,9})\s*$/.exec(pair));
  if (!pairs.every((pair) => pair !== null))
    throw badInput(`"${text}" is not a change.`, 'Write it like port=1,channel=4,linkId=12345.');
  return Object.fromEntries(pairs.map(([, name = '', value]) => [name.replace('link-id', 'linkId'), Number(value)]));
}
