import { refusal } from '../learn';
import { fillTemplate, numberFieldsOf, placeholdersOf, type NumberField, type Values } from '../template';
import { templatesFollowing } from './command-templates';
import { spellingsOf } from './fields';
import { best, isConstant, unique } from './lists';
import { changeThatSettles, likeliest, spells, type Habits } from './spelling';

/** The commands of one port change, in the order sent, each as all the templates that still fit. */
export type PortCommands = string[][];

const namesIn = ([template = '']: readonly string[]): string[] => placeholdersOf(template);

/** Throws the reason unless some commands follow all the values of these changes. */
export function findPortCommands(lines: readonly string[], changes: readonly Values[]): PortCommands {
  const names = namesThatVary(changes);
  const found = templatesFollowing(lines, changes, names.flatMap(spellingsOf));
  // A command that holds the port alone may as well be a query, and so may one whose number happens to be the channel.
  const following = found.filter((rivals) => namesIn(rivals).some((name) => name !== 'port'));
  const withPort = following.filter((rivals) => namesIn(rivals).includes('port'));
  const commands = unique(
    names.flatMap((name) => {
      const holders = following.filter((rivals) => name !== 'port' && namesIn(rivals).includes(name));
      return best(
        holders,
        (rivals) => withPort.includes(rivals),
        (rivals) => namesIn(rivals).length,
      );
    }),
  );
  const missing = names.filter((name) => name !== 'port' && !commands.flatMap(namesIn).includes(name));
  if (missing.length > 0)
    throw refusal(
      `no command in the recording follows the ${missing.join(' and ')} that you stated.`,
      'Check the values, and make each change exactly as stated.',
    );
  const portless = names.includes('port') && commands.find((rivals) => !withPort.includes(rivals));
  if (portless)
    throw refusal(
      `${portless[0] ?? ''} does not say which port it is for.`,
      'Write this profile by hand from the recording.',
    );
  const placeOf = ([template = '']: string[]): number =>
    lines.lastIndexOf(fillTemplate(template, changes.at(-1) ?? {}));
  return commands.sort((a, b) => placeOf(a) - placeOf(b));
}

/** A field can only be told from a constant by its changing. A site with one receiver cannot change the port. */
function namesThatVary(changes: readonly Values[]): string[] {
  if (changes.length < 2)
    throw refusal(
      'fewer than two stated changes cannot show which number is which.',
      'Set at least two ports, to different channels and link IDs.',
    );
  const names = ['port', 'channel', 'linkId', ...(changes.some(({ linkId2 }) => linkId2) ? ['linkId2'] : [])];
  const unstated = names.find((name) => changes.some((change) => !Number.isInteger(change[name])));
  if (unstated) throw refusal(`a change has no ${unstated}.`, `State ${names.join(', ')} for each.`);
  const varying = names.filter((name) => !isConstant(changes.map((change) => change[name])));
  const fixed = names.filter((name) => name !== 'port' && !varying.includes(name));
  if (fixed.length > 0)
    throw refusal(`every change has the same ${fixed.join(' and ')}.`, 'Make another change in which that differs.');
  return varying;
}

/** One template for each command. Throws where the evidence leaves two that would differ for another port or value. */
export function settle(commands: PortCommands, habits: Habits): string[] {
  return commands.map((rivals) => {
    const [template = '', other] = likeliest(rivals, habits);
    if (other) throw refusal(`both ${template} and ${other} fit the recording.`, changeThatSettles([template, other]));
    return template;
  });
}

/** Whether the channel is hexadecimal, where the commands themselves show it. */
export function channelIsHexIn(commands: PortCommands, lines: readonly string[]): boolean | undefined {
  const fields = commands.flatMap((rivals) => likeliest(rivals, { lines })).flatMap(numberFieldsOf);
  const answers = fields.filter(({ name }) => name === 'channel').map(({ radix }) => radix !== 'decimal');
  return isConstant(answers) ? answers[0] : undefined;
}

/** One shared port is enough once `setPort` has shown how each value is spelled. */
export function sharedPortCommands(
  lines: readonly string[],
  changes: readonly Values[],
  setPort: readonly string[],
): string[] {
  const fields = setPort.flatMap(numberFieldsOf);
  const second = fields.filter(({ name }) => name === 'linkId').map((field) => ({ ...field, name: 'linkId2' }));
  const holders = following(lines, changes, [...fields, ...second]).filter((template) => template.includes('{linkId2'));
  const [template, other] = best(holders, (each) => placeholdersOf(each).length);
  const namesPort = template?.includes('{port') === setPort.join().includes('{port');
  if (!template || other || !namesPort) return [];
  const replaces = (plain: string): boolean =>
    placeholdersOf(plain).every((name) => placeholdersOf(template).includes(name));
  const commands = [...setPort.filter((plain) => !replaces(plain)), template];
  const wereSent = commands.every((each) => changes.every((change) => lines.includes(fillTemplate(each, change))));
  return wereSent ? commands : [];
}

/** `lines` are those that nothing else explains. The port's number must stand in just one place of just one of them. */
export function clearPortCommands(
  lines: readonly string[],
  changes: readonly Values[],
  setPort: readonly string[],
): string[] {
  const fields = setPort.flatMap(numberFieldsOf).filter(({ name }) => name === 'port');
  const unexplained = lines.filter((line) => !setPort.some((template) => spells(template, line)));
  const placeInSetPort = (template: string): boolean =>
    setPort.some((plain) => plain.startsWith(template.slice(0, template.indexOf('{port') + '{port'.length)));
  // With one cleared port, its number could as well be the last digit of another command's value.
  const candidates = following(unexplained, changes, fields).filter(
    (template) => !/\d\{/.test(template) || placeInSetPort(template),
  );
  const templates = best(candidates, placeInSetPort);
  const isOneOfSeveral = setPort.length > 1 && templates.some(placeInSetPort);
  return templates.length === 1 && !isOneOfSeveral ? templates : [];
}

const following = (lines: readonly string[], changes: readonly Values[], fields: readonly NumberField[]): string[] =>
  templatesFollowing(lines, changes, fields).flat();
