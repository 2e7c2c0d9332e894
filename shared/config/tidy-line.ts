export interface TidyLine {
  /** Comma-separated fields, with decimal points. */
  text: string;
  /** What stood between the fields, unless it was a comma. */
  delimiter?: string;
  /** From the semicolon on, where a semicolon starts a comment. */
  comment: string;
}

/** ^K, ^Q, ^S and ^Y as the bytes that the tracker receives. */
// eslint-disable-next-line no-control-regex -- scripts can hold the control codes themselves
const CONTROL_CODES = /[\v\x11\x13\x19]/g;
/** The minus sign and the en dash, which word processors put for a hyphen. */
const TYPESET_MINUS = /[\u2212\u2013]/g;
const ZERO_WIDTH_CHARACTERS = /[\u200B-\u200D\u2060\uFEFF]/g;
const WHITE_SPACE_BUT_TABS = /[^\S\t]/g;
/** `# note` or `// note`, with the quote that a spreadsheet may put before it. */
const HASH_OR_SLASH_COMMENT = /"?(#|\/\/).*/;
const SEMICOLON_COMMENT = /;.*/;
/** Indentation, or the empty cells in `,,MCF1`. */
const LEFT_MARGIN = /^[\t ]+|^[,;]+(?=M[A-Z])/;
/** `^k` for `^K`. */
const SMALL_CONTROL_LETTER = /^\^[kysq]\b/;
/** A first cell, a delimiter, and a number or a parity letter: `MCF1;0,5;…` or `o1152|N|8`. Captures the delimiter. */
const OTHER_DELIMITER = /^"?[\w.]+"? *([;\t|])[ \t]*"?(?:[-+]?[\d.,]+(?:e[-+]?\d+)?|[NOE])"? *(?:\1|$)/i;
/** The empty cells that pad a short row: `MCe,,,,`. */
const TRAILING_COMMAS = /(?<!,),+$/;
/** A whole cell such as `-0,5` or `1,5e-3`. */
const DECIMAL_COMMA_CELL = /^( *[-+]?\d*),(\d+(?:e[-+]?\d+)? *)$/i;
/** `"0,5"` in a line whose fields are parted by commas too. */
const QUOTED_DECIMAL_COMMA = /"( *[-+]?\d+),(\d+ *)"/g;

/** Drops the comments, the padding, and whatever a spreadsheet or a word processor added to a line of a script. */
export function tidyLine(raw: string): TidyLine {
  const line = withPlainCharacters(raw)
    .replace(HASH_OR_SLASH_COMMENT, '')
    .replace(LEFT_MARGIN, '')
    .replace(SMALL_CONTROL_LETTER, (code) => code.toUpperCase());
  const delimiter = OTHER_DELIMITER.exec(line)?.[1];
  if (delimiter === ';') return { text: joinFields(splitOn(line, delimiter)), delimiter, comment: '' };

  const comment = SEMICOLON_COMMENT.exec(line)?.[0] ?? '';
  const beforeComment = line.replace(SEMICOLON_COMMENT, '');
  const fields = delimiter ? splitOn(beforeComment, delimiter) : splitOnCommas(beforeComment);
  return { text: joinFields(fields), delimiter, comment };
}

function withPlainCharacters(raw: string): string {
  return raw
    .replace(CONTROL_CODES, inCaretNotation)
    .replace(TYPESET_MINUS, '-')
    .replace(ZERO_WIDTH_CHARACTERS, '')
    .replace(WHITE_SPACE_BUT_TABS, ' ');
}

function inCaretNotation(controlCode: string): string {
  const letter = String.fromCharCode(controlCode.charCodeAt(0) + 64);
  return `^${letter}`;
}

/** With another delimiter, a comma can only be a decimal mark. */
function splitOn(line: string, delimiter: string): string[] {
  return line.split(delimiter).map((cell) => cell.replaceAll('"', '').replace(DECIMAL_COMMA_CELL, '$1.$2'));
}

function splitOnCommas(line: string): string[] {
  return line.replace(QUOTED_DECIMAL_COMMA, '$1.$2').replaceAll('"', '').split(',');
}

function joinFields(fields: readonly string[]): string {
  const joined = fields.map((field) => field.trim()).join(',');
  return joined.replace(TRAILING_COMMAS, '');
}
