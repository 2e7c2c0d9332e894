import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { FileRef, OpenedFile } from '#shared/api/files';
import type { LineResult } from '#shared/api/scripts';
import { readAsScript } from '#shared/commissioning/open-script';
import { splitLines } from '#shared/common/text';
import { readScript } from '#shared/config/script';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { IncompleteDiscs } from '#shared/survey/constellation-file';
import { OpenQuestions } from '#shared/survey/survey';
import { confirm } from '../kit/confirm';
import { today } from '#shared/common/dates';
import { showDone } from '../kit/notify';
import { showWarnings } from '../kit/show-warnings';
import { api } from '../client/api';
import { draftStorage } from '../client/draft-storage';
import { openFile, saveFile } from '../client/files';
import { requestWrite } from '../write/write-store';
import { showBackupLimits } from './backup-limits';

interface ScriptState {
  text: string;
  file: FileRef;
  isEdited: boolean;
  /** Of the last send, until the text changes. */
  results?: LineResult[];
}

export const useScript = create<ScriptState>()(
  persist((): ScriptState => ({ text: '', file: { name: 'script.txt' }, isEdited: false }), {
    name: 'script',
    version: 1,
    storage: draftStorage(),
    partialize: ({ text, file, isEdited }) => ({ text, file: { name: file.name }, isEdited }),
  }),
);

export function editScript(text: string): void {
  useScript.setState({ text, isEdited: true, results: undefined });
}

/** False if the user would rather keep their edits. */
export async function replaceScript(file: FileRef, text: string): Promise<boolean> {
  const { isEdited, file: current, text: currentText } = useScript.getState();
  if (
    isEdited &&
    currentText.trim() &&
    !(await confirm('Discard your edits?', `${current.name} has changes that are not saved.`, 'Discard'))
  )
    return false;
  useScript.setState({ text: splitLines(text).join('\n'), file, isEdited: false, results: undefined });
  return true;
}

/** Any other form of constellation becomes a script under a new name, so that saving cannot overwrite it. */
export async function loadScript(opened: OpenedFile): Promise<void> {
  const { bytes, ...file } = opened;
  const converted = { name: file.name.replace(/(\.\w+)?$/, '-script.txt') };
  const warnings: string[] = [];
  try {
    const { text, isConverted } = await readAsScript(bytes, file.name, { onWarning: (each) => warnings.push(each) });
    if (await replaceScript(isConverted ? converted : file, text)) showWarnings(file.name, warnings);
  } catch (error) {
    if (!(error instanceof OpenQuestions || error instanceof IncompleteDiscs)) throw error;
    const { offerImport } = await import('../constellation/import/offer-import');
    const imported = await offerImport(opened, []);
    if (imported && (await replaceScript(converted, writeScript(constellationCommands(imported.discs)))))
      useScript.setState({ isEdited: true });
  }
}

export async function openScript(): Promise<void> {
  const file = await openFile('script');
  if (file) await loadScript(file);
}

export async function retrieveScript(): Promise<void> {
  const script = await api.call('scripts.retrieve');
  if (await replaceScript({ name: `tracker-${today()}.txt` }, script)) await showBackupLimits('Retrieved');
}

/** The text as it stands, comments included: it is the user's own. */
export async function saveScript(askWhere: boolean): Promise<void> {
  const { text, file } = useScript.getState();
  const saved = await saveFile('script', askWhere ? { name: file.name } : file, text.replaceAll('\n', '\r\n'));
  if (!saved) return;
  useScript.setState((state) => ({ file: saved, isEdited: state.text !== text }));
  showDone(`Saved ${saved.name}`);
}

/** Other loaders send every line to the tracker, where a comment's letters would act as commands. */
export async function exportCommandsOnly(): Promise<void> {
  const { text, file } = useScript.getState();
  const commands = readScript(text).statements.map(({ command }) => command);
  await saveFile('script', { name: file.name.replace(/(\.\w+)?$/, '-commands.txt') }, writeScript(commands));
}

export async function sendScript(): Promise<void> {
  const { text, file } = useScript.getState();
  const report = await requestWrite({ title: file.name, change: text });
  if (report) useScript.setState({ results: report.lines });
}
