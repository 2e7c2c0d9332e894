import { badInput } from '../common/errors';
import { countOf } from '../common/text';
import { discsOf, errorsOf, MAX_SCRIPT_LINES, readScript } from '../config/script';
import { readScriptLine } from '../config/script-line';
import type { Disc } from '../protocol/disc';
import { badLine } from './survey';

/** `MCF1,…`, or `MCC` or `MCe` alone on its line, also as a spreadsheet saves them. */
const CONSTELLATION_COMMAND = /^[\s",;]*MC(F\s*\d|[Ce][\s",;]*($|#|\/\/))/i;

export function isScript(lines: readonly string[]): boolean {
  return lines.some((text) => CONSTELLATION_COMMAND.test(text));
}

/** Only lines that cannot be understood are errors here. Whether the discs make sense is for the checks to say. */
export function readScriptDiscs(lines: readonly string[]): { discs: Disc[]; warnings: string[] } {
  if (lines.length > MAX_SCRIPT_LINES)
    throw badInput(`A script can have at most ${countOf(MAX_SCRIPT_LINES, 'line')}.`);
  const script = readScript(lines.join('\n'));
  const bareDiscs = script.statements.filter(({ command }) => command.name === 'MCF' && command.args.length === 1);
  const malformed = errorsOf(script.diagnostics).find(
    ({ line }) =>
      readScriptLine(lines[line - 1] ?? '').kind === 'malformed' || bareDiscs.some((bare) => bare.line === line),
  );
  if (malformed) throw badLine(malformed.line, malformed.message);
  return {
    discs: (discsOf(script) ?? []).map(({ id, position, normal }) => ({ id, position, normal })),
    warnings: script.diagnostics
      .filter(({ severity }) => severity === 'warning')
      .map(({ line, message }) => `Line ${line}: ${message}`),
  };
}
