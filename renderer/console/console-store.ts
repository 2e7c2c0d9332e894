import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { isSessionEdit } from '#shared/config/effects';
import { readScriptLine } from '#shared/config/script-line';
import { COMMANDS } from '#shared/protocol/command-table';
import { isQuery } from '#shared/protocol/commands';
import { confirm } from '../kit/confirm';
import { api } from '../client/api';
import { draftStorage } from '../client/draft-storage';
import { requestWrite } from '../write/write-store';

const HISTORY_LENGTH = 100;
/** These change no setting, but whoever is using a tracker would notice them. */
const DISRUPTIVE_QUERIES = ['MSystemTest2', 'MSystemTest3'] as const;

interface ConsoleState {
  /** Oldest first. */
  history: string[];
  /** Constellation lines, held here until MCe so that they are reviewed and verified as one. */
  session: string[];
}

export const useConsole = create<ConsoleState>()(
  persist((): ConsoleState => ({ history: [], session: [] }), { name: 'console', version: 1, storage: draftStorage() }),
);

export function problemWith(line: string): string | undefined {
  const read = readScriptLine(line);
  return read.kind === 'malformed'
    ? read.message
    : read.kind === 'prose'
      ? 'That is not a command, so it will not be sent.'
      : undefined;
}

/** A query goes at once. Anything that changes the tracker is reviewed first. Returns what to show as the answer. */
export async function submitLine(line: string): Promise<string[]> {
  const read = readScriptLine(line);
  if (read.kind !== 'commands' || read.commands.length === 0) return [];
  useConsole.setState(({ history }) => ({
    history: [...history.filter((old) => old !== line), line].slice(-HISTORY_LENGTH),
  }));
  if (read.commands.every(isQuery)) {
    const disruptive = DISRUPTIVE_QUERIES.find((name) => read.commands.some((each) => each.name === name));
    if (disruptive && !(await confirm(COMMANDS[disruptive].title, COMMANDS[disruptive].help, 'Run')))
      return ['Not sent.'];
    const replies = await api.call('console.ask', { line });
    return replies.length > 0 ? replies : ['No reply. Data records show in this log when they are ticked.'];
  }

  const [first] = read.commands;
  const { session } = useConsole.getState();
  if (first && first.name !== 'unlisted' && isSessionEdit(first)) {
    useConsole.setState({ session: [...session, line] });
    return [`Held with ${session.length} earlier. MCe reviews and sends them, and MCx drops them.`];
  }
  if (first?.name === 'MCx') {
    useConsole.setState({ session: [] });
    return ['Dropped the constellation lines that were held.'];
  }
  const closesSession = first?.name === 'MCe';
  const report = await requestWrite({ title: line, change: [...(closesSession ? session : []), line].join('\n') });
  if (closesSession && report?.outcome === 'verified') useConsole.setState({ session: [] });
  return [report?.summary ?? 'Not sent.'];
}
