import type { OpenedFile } from '#shared/api/files';
import { isForImport } from '#shared/commissioning/open-site';
import { badInput } from '#shared/common/errors';
import { diffDiscs, summarizeDifferences } from '#shared/config/diff';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import type { Disc } from '#shared/protocol/disc';
import { insert, resurvey } from '#shared/site/edits';
import { layoutFrom } from '#shared/site/layout';
import { withMarksOf } from '#shared/site/survey-marks';
import { ORIGIN } from '#shared/common/vector';
import { discsToCsv } from '#shared/survey/constellation-file';
import { api } from '../client/api';
import { saveFile } from '../client/files';
import { confirm } from '../kit/confirm';
import { showDone } from '../kit/notify';
import { isNewSite, isOnlyLoaded, loadSite, useSite } from '../site/site-store';
import { requestWrite } from '../write/write-store';
import { edit, focusOn, select } from './editor-store';

const scriptOfSite = (): string => writeScript(constellationCommands(useSite.getState().site.discs));
const nameWith = (extension: string): string => useSite.getState().file.name.replace(/(\.\w+)?$/, extension);

export function importDiscs(discs: readonly Disc[], mode: 'replace' | 'add' | 'resurvey'): void {
  edit((site) =>
    mode === 'resurvey'
      ? resurvey(site, discs)
      : mode === 'add'
        ? insert(site, layoutFrom(discs), ORIGIN, true)
        : withMarksOf(site, layoutFrom(discs)),
  );
  select([]);
  focusOn();
}

/** Opens any file as the site. A survey cannot simply be opened, so it goes to the wizard. */
export async function openOrImport(file: OpenedFile | undefined): Promise<void> {
  if (!file) return;
  try {
    if (await loadSite(file)) focusOn();
  } catch (error) {
    if (!isForImport(file.bytes, error)) throw error;
    const { offerImport } = await import('./import/offer-import');
    const imported = await offerImport(file, useSite.getState().site.discs);
    if (imported) importDiscs(imported.discs, imported.mode);
  }
}

/** An edit like any other, so it can be undone. */
export async function retrieveConstellation(): Promise<void> {
  const { discs } = await api.call('tracker.refresh');
  if (!discs) throw badInput("The tracker's constellation could not be read whole, so the drawing was kept.");
  if (discs.length === 0) throw badInput('The tracker has no constellation, so the drawing was kept.');
  const state = useSite.getState();
  const drawn = state.site.discs;
  const changes = diffDiscs(drawn, discs);
  const hasOwnDiscs = drawn.length > 0 && !isOnlyLoaded(state);
  if (hasOwnDiscs && changes.length === 0) {
    showDone('The drawing already shows what the tracker holds.');
    return;
  }
  if (hasOwnDiscs && state.isEdited) {
    const summary = summarizeDifferences({ settings: [], discs: changes });
    const text = `${state.file.name} is not saved. Retrieving changes it: ${summary}. Undo brings your discs back.`;
    if (!(await confirm('Replace your unsaved discs?', text, 'Replace'))) return;
  }
  importDiscs(discs, 'replace');
}

export function sendConstellation(): Promise<unknown> {
  const state = useSite.getState();
  return requestWrite({
    title: isNewSite(state) ? 'Constellation' : `Constellation from ${state.file.name}`,
    change: scriptOfSite(),
  });
}

export function exportScript(): Promise<unknown> {
  return saveFile('script', { name: nameWith('.txt') }, scriptOfSite());
}

export function exportCsv(): Promise<unknown> {
  return saveFile('table', { name: nameWith('.csv') }, discsToCsv(useSite.getState().site.discs));
}
