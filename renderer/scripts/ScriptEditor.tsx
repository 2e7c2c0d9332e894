import { Box, Text } from '@mantine/core';
import CodeMirror, { EditorView, type ReactCodeMirrorRef, type ViewUpdate } from '@uiw/react-codemirror';
import { useCallback, useMemo, useState, type ReactElement, type Ref } from 'react';
import type { CommandName } from '#shared/protocol/command-table';
import { matchCommandName } from '#shared/protocol/commands';
import { readScriptLine } from '#shared/config/script-line';
import { CommandHelp } from '../widgets/CommandHelp';
import { useTheme } from '../kit/preferences';
import { resultGutter } from './result-gutter';
import { scriptLanguage } from './script-language';
import { editScript, useScript } from './script-store';

const SETUP = {
  foldGutter: false,
  autocompletion: false,
  closeBrackets: false,
  highlightSelectionMatches: false,
  syntaxHighlighting: false,
};
const PLACEHOLDER =
  'Drop a script here, open one, retrieve it from the tracker, or type commands.\nCtrl+Space lists them.';

const LOOK = {
  '&': { height: '100%', backgroundColor: 'var(--surface)', color: 'var(--text)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mantine-font-family-monospace)', fontSize: '12.5px', lineHeight: '1.65' },
  '.cm-gutters': { backgroundColor: 'var(--surface)', color: 'var(--muted)', border: 'none', paddingLeft: '6px' },
  '.cm-activeLine, .cm-activeLineGutter': { backgroundColor: 'rgb(128 150 170 / 10%)' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '.cm-tooltip': { backgroundColor: 'var(--surface)', border: '1px solid var(--line)', borderRadius: '6px' },
  '.cm-completionInfo': { whiteSpace: 'pre-line' },
};

export function ScriptEditor({ ref }: { ref: Ref<ReactCodeMirrorRef> }): ReactElement {
  const text = useScript((state) => state.text);
  const results = useScript((state) => state.results);
  const isDark = useTheme() === 'dark';
  const [nameAtCursor, setNameAtCursor] = useState<CommandName>();

  const look = useMemo(() => EditorView.theme(LOOK, { dark: isDark }), [isDark]);
  const extensions = useMemo(
    () => [
      scriptLanguage,
      EditorView.contentAttributes.of({ 'aria-label': 'Script', tabindex: '0' }),
      results ? resultGutter(results) : [],
    ],
    [results],
  );
  const followCursor = useCallback(({ state }: ViewUpdate) => {
    const line = state.doc.lineAt(state.selection.main.head).text;
    setNameAtCursor(readScriptLine(line).kind === 'prose' ? undefined : matchCommandName(line.trim()));
  }, []);

  return (
    <>
      <CodeMirror
        ref={ref}
        value={text}
        onChange={editScript}
        onUpdate={followCursor}
        theme={look}
        extensions={extensions}
        basicSetup={SETUP}
        placeholder={PLACEHOLDER}
        indentWithTab={false}
        style={{ flex: 1, minHeight: 0 }}
      />
      <Box px="sm" py={8} mih={80} style={{ borderTop: '1px solid var(--line)' }}>
        {nameAtCursor ? (
          <CommandHelp name={nameAtCursor} />
        ) : (
          <Text c="dimmed">
            Put the cursor on a command to see what it does. Comments and other text are never sent.
          </Text>
        )}
      </Box>
    </>
  );
}
