import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { linter, lintGutter } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { readScript } from '#shared/config/script';
import { readScriptLine } from '#shared/config/script-line';
import { commandSyntax } from '#shared/protocol/command-help';
import { COMMAND_NAMES, COMMANDS } from '#shared/protocol/command-table';
import { hazardOf, matchCommandName } from '#shared/protocol/commands';

/** Colours follow the same reader that decides what is sent, so grey text never reaches the wire. */
const language = StreamLanguage.define({
  token(stream) {
    if (stream.eatSpace()) return null;
    if (stream.pos === stream.string.search(/\S/)) {
      const line = readScriptLine(stream.string);
      if (line.kind === 'prose' || (line.kind === 'commands' && line.commands.length === 0)) {
        stream.skipToEnd();
        return 'comment';
      }
      stream.match(matchCommandName(stream.string.slice(stream.pos)) ?? '');
      if (stream.current() === '') stream.next();
      return line.kind === 'commands' && line.commands.some((command) => hazardOf(command)) ? 'invalid' : 'keyword';
    }
    if (stream.match(/^(#|\/\/|;(?! *[-+\d;])).*/)) return 'comment';
    if (stream.match(/^[,;"]+/)) return 'punctuation';
    if (stream.match(/^[-+\d.]+/)) return null;
    stream.next();
    return 'keyword';
  },
  languageData: { commentTokens: { line: '#' } },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)', fontWeight: '600' },
  { tag: tags.invalid, color: 'var(--warning)', fontWeight: '700' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: tags.punctuation, color: 'var(--muted)' },
]);

const COMPLETIONS = COMMAND_NAMES.filter((name) => COMMANDS[name].hazard !== 'never').map((name): Completion => ({
  label: name,
  detail: COMMANDS[name].title,
  info: `${commandSyntax(name)}\n${COMMANDS[name].help}`,
}));

function complete(context: CompletionContext): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  const typed = /^\s*(\^?[A-Za-z]*)$/.exec(line.text.slice(0, context.pos - line.from))?.[1];
  if (typed === undefined || (typed === '' && !context.explicit)) return null;
  // Only names that start as typed: Enter must never turn a finished command into another one.
  const options = COMPLETIONS.filter(({ label }) => label.startsWith(typed));
  return { from: context.pos - typed.length, options, filter: false };
}

const checks = linter(
  ({ state: { doc } }) =>
    readScript(doc.toString()).diagnostics.map(({ line, severity, message }) => {
      const { from, to } = doc.line(Math.min(line, doc.lines));
      return { from, to, severity, message };
    }),
  { delay: 250 },
);

export const scriptLanguage: Extension = [
  language,
  syntaxHighlighting(colours),
  autocompletion({ override: [complete], icons: false, selectOnOpen: false }),
  checks,
  lintGutter(),
];
