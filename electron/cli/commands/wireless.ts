import type { RadioReading } from '#shared/api/wireless';
import { badInput, SextantError } from '#shared/common/errors';
import { BANDS, type Band } from '#shared/wireless/bands';
import { withLearned } from '#shared/wireless/learn';
import { LESSONS, type Lesson } from '#shared/wireless/lessons';
import { describePort, stationsOfPort } from '#shared/wireless/plan';
import { ABILITIES, HOW_TO_GET_A_PROFILE, obstacleTo } from '#shared/wireless/profile';
import { warnOfRunningStream } from '../neighbours';
import { Exit, note, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { ask, askYesNo, isInteractive, requireWayToConfirm } from '../terminal';
import { withTracker, type Connected } from '../with-tracker';
import { confirmAndSend, type SendOptions } from './send';

export interface SetOptions extends SendOptions {
  port: number;
  channel: number;
  linkId: number;
  secondLinkId?: number;
  band?: string;
}

export interface LearnOptions extends GlobalOptions {
  lesson: Lesson;
  start?: boolean;
  change?: string[];
}

export function show(options: GlobalOptions): Promise<ExitCode> {
  return withTracker(options, async ({ api }) => {
    const { profile, state } = await api.call('wireless.read');
    const ports = state.ports?.map((port) => ({ ...port, stations: stationsOfPort(port.port, state.ports ?? []) }));
    if (!ports)
      throw new SextantError(
        'unsupported',
        obstacleTo('readPorts', profile) ?? 'The ports could not be read.',
        `"sextant selftest --level 3" lists the receivers of any tracker. ${HOW_TO_GET_A_PROFILE}`,
      );
    const rows = ports.map((port) => [
      port.port,
      BANDS[port.band].label,
      describePort(port),
      describePort({ channel: port.reportedChannel, linkIds: port.reportedLinkIds }),
      port.status,
      port.stations.join(', '),
    ]);
    printResult(options, { profile: profile?.name, ...state, ports }, () => [
      `Mode: ${state.mode ?? 'unknown'}`,
      ...(rows.length > 0
        ? table([['Port', 'Band', 'Configured', 'Reported', 'Status', 'Stations'], ...rows])
        : ['No receivers.']),
    ]);
    return Exit.done;
  });
}

export function set(options: SetOptions): Promise<ExitCode> {
  const { port, channel, linkId, secondLinkId } = options;
  return withTracker(options, async (connected) => {
    const reading = await connected.api.call('wireless.read');
    const linkIds = secondLinkId === undefined ? [linkId] : [linkId, secondLinkId];
    const review = await connected.api.call('wireless.review', {
      ports: [{ port, band: bandOf(options, reading), channel, linkIds }],
    });
    requireWayToConfirm(options);
    warnOfRunningStream(connected.settings, options);
    return confirmAndSend(review, options, connected);
  });
}

function bandOf({ band, port, secondLinkId }: SetOptions, { state }: RadioReading): Band {
  if (band) return band === '900' ? 900 : 2400;
  return state.ports?.find((each) => each.port === port)?.band ?? (secondLinkId === undefined ? 2400 : 900);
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
