import {
  firmwareRemark,
  menuPathOf,
  notesAfter,
  PANEL_SETTING_IDS,
  PANEL_SETTINGS,
  panelNotesOf,
  type PanelSettingId,
} from '#shared/commissioning/front-panel';
import type { SiteFile } from '#shared/commissioning/site-file';
import type { Witness } from '#shared/commissioning/stamps';
import { badInput } from '#shared/common/errors';
import { printable } from '#shared/common/text';
import { Exit, printResult, table, type ExitCode, type GlobalOptions } from '../output';
import { SiteOnDisk } from '../site-on-disk';
import { withTracker } from '../with-tracker';
import { loadSite } from './constellation';

export interface NoteOptions extends GlobalOptions, Partial<Record<PanelSettingId, string>> {
  site: string;
}

const MAX_VALUE_LENGTH = 40;

/** Shows or changes a site's notes of the front panel. It connects only to learn whose they are. */
export async function notePanel(options: NoteOptions): Promise<ExitCode> {
  const isChanging = PANEL_SETTING_IDS.some((setting) => options[setting] !== undefined);
  const onDisk = isChanging ? await SiteOnDisk.open(options.site, options) : undefined;
  const before = onDisk?.content ?? (await loadSite(options.site));
  return withTracker(options, async ({ api }) => {
    const witness = await api.call('frontPanel.witness');
    if (!witness) throw badInput('Notes belong to a tracker, and none is connected.');
    const { record } = (await onDisk?.update((held) => withNotes(held, witness, options))) ?? before;
    const notes = panelNotesOf(record, witness);
    const rows = PANEL_SETTING_IDS.map((id) => {
      const note = notes.find(({ setting }) => setting === id);
      const said =
        note && `noted by the user on ${note.time.slice(0, 10)}${firmwareRemark(note, witness.identity.firmware)}`;
      const value = printable(note?.value ?? '', MAX_VALUE_LENGTH);
      return [PANEL_SETTINGS[id].label, menuPathOf(id), value, said ?? 'not noted'];
    });
    const listed = notes.map(({ setting, value, time, firmware }) => ({ setting, value, time, firmware }));
    printResult(options, { file: onDisk?.path ?? options.site, notes: listed }, () => table(rows));
    return Exit.done;
  });
}

function withNotes({ site, record }: SiteFile, witness: Witness, options: NoteOptions): SiteFile {
  const time = new Date().toISOString();
  const changed = { ...record };
  for (const setting of PANEL_SETTING_IDS) {
    const value = options[setting];
    if (value !== undefined) changed.panelNotes = notesAfter(changed, witness, { setting, value, time });
  }
  return { site, record: changed };
}
