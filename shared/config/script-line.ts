import { parseDecimal } from '../common/numbers';
import { printable } from '../common/text';
import { COMMANDS, type CommandName } from '../protocol/command-table';
import {
  command,
  isQuery,
  matchCommandName,
  parseCommand,
  unlistedCommand,
  type Command,
  type Sendable,
} from '../protocol/commands';
import { tidyLine } from './tidy-line';

/** What one line of a script turned out to be. A blank line or a comment has no commands. */
export type ScriptLine =
  | { kind: 'commands'; commands: Sendable[]; caution?: string }
  | { kind: 'prose'; text: string }
  | { kind: 'malformed'; message: string };

const MAX_LINE_LENGTH = 2000;
/** Letters that may be run together, as in `fuC`. `W` is not among them: it counts only alone on its line. */
const RUN_OF_LETTERS = /^(?:[PSCcFfUu]|\^[KYSQ]|[ ,])+$/;
/** A cell whose formula failed: `MCF1,#REF!,0`. */
const SPREADSHEET_ERROR = /^[^#]*[,;\t][ "]*(#(?:DIV\/0!|N\/A|NAME\?|[A-Z]+!|#{3,}(?=[,;\t"])))/;
/** What follows a semicolon, as far as it could be values: "3" in "3 of 6", "0.1;0.2" or "O". */
const LEADING_VALUES = /^(?:[-+]?\.?\d[-+\d.e]*|[A-Z*](?![a-z])|[\s,;"])+/i;
/** Two commands on one line: `MCC; MCe` or `U; O1,2,4`. */
const COMMAND_AFTER_SEMICOLON = /^\s*[A-Za-z][^#;/]*;\s*(MCF\d+,|MC[Ce]\s*(;|$)|M?[A-Za-z]\d+,[-\d])/;
/** `mcf1,…` or `MCE`. The group is the name as it was typed. */
const CONSTELLATION_COMMAND_IN_ANY_CASE = /^(mc[cefx])(?:\d+,|$)/i;
/** The shape of InterSense's own commands, known to us or not: `MXyz` or `MXyz1,2`. */
const MAKER_COMMAND = /^M[A-Z][A-Za-z]*(?:[-\d,][^ ]*)?$/;
/** After a command's name, a comma with or without a station, and no word behind it: the "1,x" of `Mp1,x`. */
const STATION_AND_COMMA = /^ ?[\dA-Ca-c]?,(?![A-Za-z]{3})/;
/** After a command's name, a number that more values follow: the "1 2 4" of `O1 2 4`. */
const NUMBER_AND_MORE = /^\d+(,| +[-+.\d]+( |,|$))/;
/** A word such as "Rm" or "No" spells a command for a station that no tracker has. */
const LAST_LETTER_STATION = 12;
/** Number, position, normal and ID. */
const FIELDS_OF_A_DISC = 8;
/** A position and a normal. */
const FEWEST_NUMBERS_OF_A_DISC = 6;

/** Tells commands from prose. When in doubt it says malformed, since skipping a mistyped disc would lose it silently. */
export function readScriptLine(raw: string): ScriptLine {
  const fault = faultBeforeTidying(raw);
  if (fault) return malformed(fault);

  const { text, delimiter, comment } = tidyLine(raw);
  const line = readText(text, raw);
  if (line.kind !== 'commands') return line;
  const [first] = line.commands;
  if (!first) return line;

  if (hidesValues(first, text, comment)) {
    return malformed(
      `A semicolon starts a comment, so only ${printable(text, 40)} would be sent. ` +
        'Put commas between values, and # before a comment.',
    );
  }
  // Spreadsheets write discs with semicolons, and a disc has no shorter form that could have been meant.
  if (delimiter !== ';' || first.name === 'MCF') return line;
  return { ...line, caution: `A semicolon stands where a comma belongs. This is read as ${printable(text, 40)}.` };
}

function malformed(message: string): ScriptLine {
  return { kind: 'malformed', message };
}

function faultBeforeTidying(raw: string): string | undefined {
  if (raw.trimEnd().length > MAX_LINE_LENGTH) return `The line is longer than ${MAX_LINE_LENGTH} characters.`;
  // A spreadsheet error starts with the comment mark, so what is left of the line could pass for a shorter command.
  const cellError = SPREADSHEET_ERROR.exec(raw)?.[1];
  if (cellError) return `A cell holds the spreadsheet error ${cellError}.`;
  if (COMMAND_AFTER_SEMICOLON.test(raw))
    return 'A semicolon starts a comment, so the command after it would be lost. Put each on its own line.';
  return undefined;
}

/** Whether the comment after a semicolon looks like the rest of the command, as in `O1,2;4` or `MQ1;3x`. */
function hidesValues(sent: Sendable, text: string, comment: string): boolean {
  const values = LEADING_VALUES.exec(comment)?.[0] ?? '';
  const fields = values.split(/[\s,;"]+/).filter(Boolean);
  if (fields.length === 0) return false;
  const isOnlyValues = values === comment;
  if (sent.name === 'unlisted') return isOnlyValues;
  const hasNumber = /\d/.test(values);
  if (!COMMANDS[sent.name].parameters?.length) return false;
  if (isQuery(sent) && (hasNumber || isOnlyValues)) return true;
  const touchesCommand = hasNumber && /^;\S/.test(comment);
  return (isOnlyValues || touchesCommand) && parseCommand([text, ...fields].join(',')).ok;
}

function readText(text: string, raw: string): ScriptLine {
  if (text === '') return { kind: 'commands', commands: [] };

  const run = readRunOfLetters(text);
  if (run) return { kind: 'commands', commands: run };

  const parsed = parseCommand(text);
  if (parsed.ok)
    return isWord(parsed.command) ? { kind: 'prose', text } : { kind: 'commands', commands: [parsed.command] };

  const hint = capitalsHint(text);
  if (hint) return malformed(hint);
  if (isAttemptAtKnownCommand(text)) return malformed(`${parsed.message}.${decimalCommaHint(text)}`);

  const unlisted = looksLikeMakerCommand(text) ? unlistedCommand(text) : undefined;
  if (unlisted) return { kind: 'commands', commands: [unlisted] };
  if (holdsRowOfNumbers(raw)) {
    return malformed(
      `"${printable(text, 40)}" holds numbers but no command. A disc is written MCF<number>,x,y,z,nx,ny,nz,<id>.`,
    );
  }
  return { kind: 'prose', text };
}

function readRunOfLetters(text: string): Command[] | undefined {
  if (!RUN_OF_LETTERS.test(text)) return undefined;
  const names = (text.match(/\^?[A-Za-z]/g) ?? []) as CommandName[];
  // "Cuff" and "FCC" repeat or contradict themselves, which no script would.
  const distinct = new Set(names.map((name) => name.toLowerCase()));
  return distinct.size === names.length ? names.map((name) => command(name)) : undefined;
}

function isWord({ station, args }: Command): boolean {
  return typeof station === 'number' && station > LAST_LETTER_STATION && args.length === 0;
}

function capitalsHint(text: string): string | undefined {
  const typed = CONSTELLATION_COMMAND_IN_ANY_CASE.exec(text)?.[1];
  if (!typed || matchCommandName(typed) === typed) return undefined;
  const meant = { c: 'MCC', e: 'MCe', f: 'MCF', x: 'MCx' }[typed.charAt(2).toLowerCase()] ?? typed;
  return `"${typed}" is not a command, because capitals matter. Did you mean ${meant}?`;
}

function isAttemptAtKnownCommand(text: string): boolean {
  const name = matchCommandName(text);
  if (!name || name.startsWith('^')) return text.startsWith('^');
  const rest = text.slice(name.length);
  // No title starts with letters such as MCF or MEthIp, whatever follows them.
  if (name.length > 2 && !/^[A-Za-z]{2}/.test(rest)) return true;
  if (COMMANDS[name].immediate) return false;
  // "Mp1,x" and "O1 2 4" are attempts. "V2 of the survey" and "B12" are titles.
  if (STATION_AND_COMMA.test(rest) || NUMBER_AND_MORE.test(rest)) return true;
  return name.length > 1 && /^[-+.\d]*$/.test(rest);
}

function looksLikeMakerCommand(text: string): boolean {
  return MAKER_COMMAND.test(text) && !/^[A-Z]+$/.test(text);
}

function decimalCommaHint(text: string): string {
  const hasDecimalCommas = text.startsWith('MCF') && !text.includes('.') && text.split(',').length > FIELDS_OF_A_DISC;
  return hasDecimalCommas
    ? ' If the commas are also decimal marks, the line is ambiguous: write decimals with a point.'
    : '';
}

function holdsRowOfNumbers(raw: string): boolean {
  const numbers = raw.split(/[,;\s"]+/).filter((field) => parseDecimal(field) !== undefined);
  return numbers.length >= FEWEST_NUMBERS_OF_A_DISC;
}
