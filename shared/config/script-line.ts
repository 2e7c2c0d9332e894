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

/** What one line of a script turned out to be. A blank line or a comment has no commands. */
export type ScriptLine =
  | { kind: 'commands'; commands: Sendable[]; caution?: string }
  | { kind: 'prose'; text: string }
  | { kind: 'malformed'; message: string };

const MAX_LINE_LENGTH = 2000;
/** Letters that may be run together, as in `fuC`. `W` is not among them: it counts only alone on its line. */
const RUN_OF_LETTERS = /^(?:[PSCcFfUu]|\^[KYSQ]|[ ,])+$/;
const SPREADSHEET_ERROR = /^[^#]*[,;\t][ "]*(#(?:DIV\/0!|N\/A|NAME\?|[A-Z]+!|#{3,}(?=[,;\t"])))/;
/** What follows a semicolon, as far as it could be values: "3" in "3 of 6", "0.1;0.2" or "O". */
const LEADING_VALUES = /^(?:[-+]?\.?\d[-+\d.e]*|[A-Z*](?![a-z])|[\s,;"])+/i;
/** A word such as "Rm" or "No" spells a command for a station that no tracker has. */
const LAST_LETTER_STATION = 12;

/** Tells commands from prose. When in doubt it says malformed, since skipping a mistyped disc would lose it silently. */
export function readScriptLine(raw: string): ScriptLine {
  if (raw.trimEnd().length > MAX_LINE_LENGTH)
    return { kind: 'malformed', message: `The line is longer than ${MAX_LINE_LENGTH} characters.` };
  // It starts with the comment mark, so what is left of the line could pass for a shorter command.
  const cellError = SPREADSHEET_ERROR.exec(raw)?.[1];
  if (cellError) return { kind: 'malformed', message: `A cell holds the spreadsheet error ${cellError}.` };
  if (/^\s*[A-Za-z][^#;/]*;\s*(MCF\d+,|MC[Ce]\s*(;|$)|M?[A-Za-z]\d+,[-\d])/.test(raw)) {
    return {
      kind: 'malformed',
      message: 'A semicolon starts a comment, so the command after it would be lost. Put each on its own line.',
    };
  }
  const { text, delimiter, comment } = normalise(raw);
  const line = readText(text, raw);
  const first = line.kind === 'commands' ? line.commands[0] : undefined;
  if (line.kind !== 'commands' || !first) return line;
  if (hidesValues(first, text, comment)) {
    return {
      kind: 'malformed',
      message: `A semicolon starts a comment, so only ${printable(text, 40)} would be sent. Put commas between values, and # before a comment.`,
    };
  }
  // Spreadsheets write discs so, and a disc has no shorter form that could have been meant.
  if (delimiter !== ';' || first.name === 'MCF') return line;
  return { ...line, caution: `A semicolon stands where a comma belongs. This is read as ${printable(text, 40)}.` };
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
  if (hint) return { kind: 'malformed', message: hint };
  if (isAttemptAtKnownCommand(text))
    return { kind: 'malformed', message: `${parsed.message}.${decimalCommaHint(text)}` };

  const unlisted = looksLikeMakerCommand(text) ? unlistedCommand(text) : undefined;
  if (unlisted) return { kind: 'commands', commands: [unlisted] };
  if (holdsRowOfNumbers(raw)) {
    return {
      kind: 'malformed',
      message: `"${printable(text, 40)}" holds numbers but no command. A disc is written MCF<number>,x,y,z,nx,ny,nz,<id>.`,
    };
  }
  return { kind: 'prose', text };
}

/** Drops comments, padding and spreadsheet dressing, and leaves comma-separated fields with decimal points. */
function normalise(raw: string): { text: string; delimiter?: string; comment: string } {
  const text = raw
    .replace(/[\v\x11\x13\x19]/g, (code) => `^${String.fromCharCode(code.charCodeAt(0) + 64)}`) // eslint-disable-line no-control-regex -- scripts can hold the control codes themselves
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\u200B-\u200D\u2060\uFEFF]/g, '')
    .replace(/[^\S\t]/g, ' ')
    .replace(/"?(#|\/\/).*/, '')
    .replace(/^[\t ]+|^[,;]+(?=M[A-Z])/, '')
    .replace(/^\^[kysq]\b/, (code) => code.toUpperCase());
  const delimiter = /^"?[\w.]+"? *([;\t|])[ \t]*"?(?:[-+]?[\d.,]+(?:e[-+]?\d+)?|[NOE])"? *(?:\1|$)/i.exec(text)?.[1];
  const fields = delimiter ? splitOn(text, delimiter) : splitOnCommas(text.replace(/;.*/, ''));
  const joined = fields.map((field) => field.trim()).join(',');
  const comment = delimiter === ';' ? '' : (/;.*/.exec(text)?.[0] ?? '');
  return { text: joined.replace(/(?<!,),+$/, ''), delimiter, comment };
}

/** With another delimiter, a comma can only be a decimal mark. */
function splitOn(text: string, delimiter: string): string[] {
  const cells = (delimiter === ';' ? text : text.replace(/;.*/, '')).split(delimiter);
  return cells.map((cell) => cell.replaceAll('"', '').replace(/^( *[-+]?\d*),(\d+(?:e[-+]?\d+)? *)$/i, '$1.$2'));
}

function splitOnCommas(text: string): string[] {
  return text
    .replace(/"( *[-+]?\d+),(\d+ *)"/g, '$1.$2')
    .replaceAll('"', '')
    .split(',');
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
  const typed = /^(mc[cefx])(?:\d+,|$)/i.exec(text)?.[1];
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
  return (
    /^ ?[\dA-Ca-c]?,(?![A-Za-z]{3})|^\d+(,| +[-+.\d]+( |,|$))/.test(rest) ||
    (name.length > 1 && /^[-+.\d]*$/.test(rest))
  );
}

function looksLikeMakerCommand(text: string): boolean {
  return /^M[A-Z][A-Za-z]*(?:[-\d,][^ ]*)?$/.test(text) && !/^[A-Z]+$/.test(text);
}

function decimalCommaHint(text: string): string {
  const hasDecimalCommas = text.startsWith('MCF') && !text.includes('.') && text.split(',').length > 8;
  return hasDecimalCommas
    ? ' If the commas are also decimal marks, the line is ambiguous: write decimals with a point.'
    : '';
}

function holdsRowOfNumbers(raw: string): boolean {
  return raw.split(/[,;\s"]+/).filter((field) => parseDecimal(field) !== undefined).length >= 6;
}
