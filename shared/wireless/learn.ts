import { SextantError } from '../common/errors';
import { countOf } from '../common/text';
import { parseCommand } from '../protocol/commands';
import type { Lesson } from './lessons';
import { ABILITIES, type Profile } from './profile';
import { dangerOf, fillTemplate, matchTemplate, placeholdersOf, type Values } from './template';

export interface Learned {
  commands: Profile['commands'];
  replies?: Profile['replies'];
  onlyPort?: number;
}

/** A firmware may count from 0 or 1, or use the channel numbers of IEEE 802.15.4. */
const OFFSETS: Partial<Record<string, readonly number[]>> = { port: [0, -1], channel: [0, 1, -1, 11], volume: [0, 1] };
const MAX_CANDIDATES = 5000;
const MAX_CONSTANT_COMMANDS = 3;

export const refusal = (message: string, remedy: string): SextantError =>
  new SextantError('unsupported', `Nothing was learned: ${message}`, remedy);
const shapeOf = (text: string): string => text.replace(/\d+/g, '#');

/** `log` is what the tracker received while the user made `changes` with ISDEMO. It refuses to guess. */
export function learn(lesson: Lesson, changes: readonly Values[], log: readonly string[], known?: Profile): Learned {
  // Sextant's own readings of the radios are in the log too.
  const { readPorts = [], readMode = [], readVolume = [] } = known?.commands ?? {};
  const ownQueries = [...readPorts, ...readMode, ...readVolume];
  const unknown = log
    .map((text) => text.trim())
    .filter((text) => !ownQueries.includes(text))
    .filter((text) => !parseCommand(text).ok && !dangerOf(text) && !/[{}]/.test(text));
  if (unknown.length === 0)
    throw refusal(
      'the log holds no command that Sextant does not know already.',
      'Make the change with ISDEMO after starting, and do not restart the tracker in between.',
    );
  if (ABILITIES[lesson].values.length === 0) return { commands: { [lesson]: constantCommands(unknown, known) } };

  const names = namesThatVary(lesson, changes);
  const templates = findTemplates(unknown, changes, names);
  const missing = names.filter((name) => !templates.some((template) => placeholdersOf(template).includes(name)));
  if (missing.length > 0)
    throw refusal(
      `no command in the log follows the ${missing.join(' and ')} that you stated.`,
      'Check the values, and make each change exactly as stated.',
    );

  const apply = lesson === 'setVolume' ? [] : commandsAfterEach(unknown, changes, templates);
  const onlyPort = names.includes('port') ? undefined : changes[0]?.port;
  return { commands: { [lesson]: templates, ...(apply.length > 0 && { apply }) }, onlyPort };
}

/** A field can only be told from a constant by its changing. A site with one receiver cannot change the port. */
function namesThatVary(lesson: Lesson, changes: readonly Values[]): string[] {
  const names: readonly string[] = ABILITIES[lesson].values;
  if (changes.length < 2)
    throw refusal(
      'fewer than two stated changes cannot show which number is which.',
      'Make at least two, with different values.',
    );
  const unstated = names.find((name) => changes.some((change) => !Number.isInteger(change[name])));
  if (unstated) throw refusal(`a change has no ${unstated}.`, `State ${names.join(', ')} for each.`);
  const varying = names.filter((name) => new Set(changes.map((change) => change[name])).size > 1);
  const fixed = names.filter((name) => !varying.includes(name) && (name !== 'port' || names.length === 1));
  if (fixed.length > 0)
    throw refusal(`every change has the same ${fixed.join(' and ')}.`, 'Make another change in which that differs.');
  return varying;
}

/** In the order in which ISDEMO sends them. */
function findTemplates(unknown: readonly string[], changes: readonly Values[], names: readonly string[]): string[] {
  const lines = new Set(unknown);
  const explains = (template: string): boolean => changes.every((change) => lines.has(fillTemplate(template, change)));
  const bestByShape = new Map<string, string[]>();
  for (const line of lines) {
    const fitting = [
      ...(bestByShape.get(shapeOf(line)) ?? []),
      ...candidatesFor(line, changes[0] ?? {}, names).filter(explains),
    ];
    const most = Math.max(...fitting.map((template) => placeholdersOf(template).length));
    bestByShape.set(shapeOf(line), [
      ...new Set(fitting.filter((template) => placeholdersOf(template).length === most)),
    ]);
  }
  // A command that holds the port alone may as well be a query.
  const isUseful = (template: string): boolean =>
    placeholdersOf(template).some((name) => name !== 'port' || names.length === 1);
  const found = [...bestByShape.values()]
    .map((templates) => templates.filter(isUseful))
    .filter((templates) => templates.length > 0);
  const rivals =
    found.find((templates) => templates.length > 1) ??
    (names.join() === 'port' && found.length > 1 ? found.flat() : undefined);
  if (rivals)
    throw refusal(
      `both ${rivals.slice(0, 2).join(' and ')} fit the log.`,
      'Make one more change, with values unlike each other and the earlier ones.',
    );

  const templates = found.flat();
  const portless = names.includes('port') && templates.find((template) => !placeholdersOf(template).includes('port'));
  if (portless)
    throw refusal(`${portless} does not say which port it is for.`, 'Write this profile by hand from the command log.');
  return templates;
}

/** Every way of reading the line's numbers as constants or as the values of one change. */
function candidatesFor(line: string, change: Values, names: readonly string[]): string[] {
  return line.split(/(\d+)/).reduce<string[]>(
    (starts, part) => {
      const readings = /^\d/.test(part)
        ? [part, ...names.flatMap((name) => placeholdersFor(name, part, change))]
        : [part];
      return starts.flatMap((start) => readings.map((reading) => start + reading)).slice(0, MAX_CANDIDATES);
    },
    [''],
  );
}

function placeholdersFor(name: string, digits: string, change: Values): string[] {
  const offset = Number(digits) - (change[name] ?? NaN);
  if (!(OFFSETS[name] ?? [0]).includes(offset)) return [];
  const shifted = `${name}${offset > 0 ? '+' : ''}${offset || ''}`;
  return /^0\d/.test(digits) ? [`{${shifted}:${digits.length}}`] : [`{${shifted}}`];
}

/** The commands that close every change, such as an Apply. */
function commandsAfterEach(
  unknown: readonly string[],
  changes: readonly Values[],
  templates: readonly string[],
): string[] {
  const isSetting = (line: string): boolean => templates.some((template) => matchTemplate(template, line));
  const varies = (line: string): boolean => unknown.some((other) => other !== line && shapeOf(other) === shapeOf(line));
  const [first = [], ...others] = changes.map((change) => {
    const after = unknown.slice(unknown.indexOf(fillTemplate(templates.at(-1) ?? '', change)) + 1);
    const closing = after.slice(
      Math.max(
        0,
        after.findIndex((line) => !isSetting(line)),
      ),
    );
    const end = closing.findIndex(isSetting);
    return closing.slice(0, end < 0 ? undefined : end).filter((line) => !varies(line));
  });
  return [...new Set(first)]
    .filter((line) => others.every((lines) => lines.includes(line)))
    .slice(0, MAX_CONSTANT_COMMANDS);
}

function constantCommands(unknown: readonly string[], known?: Profile): string[] {
  const templates = [
    known?.commands.setPort,
    known?.commands.setSharedPort,
    known?.commands.clearPort,
    known?.commands.apply,
  ].flatMap((each) => each ?? []);
  const lines = [...new Set(unknown)].filter((line) => !templates.some((template) => matchTemplate(template, line)));
  const constant = lines.filter((line) => lines.filter((other) => shapeOf(other) === shapeOf(line)).length === 1);
  if (constant.length === 0 || constant.length > MAX_CONSTANT_COMMANDS) {
    throw refusal(
      `${countOf(constant.length, 'new command')} could be the one.`,
      'Learn the port settings first, then start again and do only this one thing in ISDEMO.',
    );
  }
  return constant;
}

/** The profile for `firmware` once the user has approved what was learned. */
export function withLearned(
  known: Profile | undefined,
  firmware: string,
  { commands, replies, onlyPort }: Learned,
): Profile {
  const base = known ?? { name: `Learned from firmware ${firmware}`, firmware, commands: {}, replies: {} };
  const merged = { ...base.commands, ...commands };
  const namesPort = [merged.setPort, merged.setSharedPort, merged.clearPort].every(
    (templates) => !templates || templates.join().includes('{port'),
  );
  // The row of an unset port belongs to the port pattern that it was learned with.
  const kept = Object.entries(base.replies).filter(([name]) => name !== 'unsetPort' || !replies?.port);
  return {
    ...base,
    commands: merged,
    replies: { ...Object.fromEntries(kept), ...replies },
    onlyPort: namesPort ? undefined : (onlyPort ?? known?.onlyPort),
  };
}
