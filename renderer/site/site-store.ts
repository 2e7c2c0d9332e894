import { temporal } from 'zundo';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { FILE_KINDS, type FileRef, type OpenedFile } from '#shared/api/files';
import { badInput, toProblem } from '#shared/common/errors';
import { writeVersioned } from '#shared/common/versioned';
import { isSiteFile, readSite } from '#shared/commissioning/open-site';
import { mergeRecord } from '#shared/commissioning/merge-record';
import { EMPTY_LAYOUT, type Layout } from '#shared/site/layout';
import { mergeSite } from '#shared/site/merge-site';
import { NEW_SITE, type Site } from '#shared/site/site';
import { migrateDraft, SITE_FILE, type SiteFile } from '#shared/commissioning/site-file';
import { NEW_RECORD, withEvidence, type SiteRecord } from '#shared/commissioning/site-record';
import { confirm } from '../kit/confirm';
import { showDone } from '../kit/notify';
import { showWarnings } from '../kit/show-warnings';
import { api } from '../client/api';
import { draftStorage } from '../client/draft-storage';
import { saveFile } from '../client/files';
import { rereadSite } from './reread-site';

interface SiteState extends SiteFile {
  file: FileRef;
  isEdited: boolean;
  /** What the file held when it was last read or written. */
  inFile?: SiteFile;
  /** The discs that were last loaded from a tracker without being asked for. */
  loaded?: LoadedFrom & Pick<Layout, 'discs'>;
}

interface LoadedFrom {
  trackerKey: string;
  trackerLabel: string;
}

const UNDO_STEPS = 500;
const NEW_FILE_NAME = 'site.sextant';
const BLANK: SiteState = { site: NEW_SITE, record: NEW_RECORD, file: { name: NEW_FILE_NAME }, isEdited: false };

/** It has come from no file, and has been saved to none. */
export function isNewSite({ file, inFile }: SiteState): boolean {
  return file.name === NEW_FILE_NAME && !inFile;
}

/** Such discs only show what a tracker holds. An edit to them, or saving, makes them the site's. */
export function isOnlyLoaded({ site, loaded }: SiteState): boolean {
  return site.discs === loaded?.discs;
}

function draftOf(state: SiteState): SiteState {
  const { site, record, file, isEdited } = state;
  const ownSite = isOnlyLoaded(state) ? { ...site, ...EMPTY_LAYOUT } : site;
  return { site: ownSite, record, isEdited, file: { name: file.name } };
}

/** The one open site, shared by every screen that adds to it. A copy in the data folder brings it back after a crash. */
export const useSite = create<SiteState>()(
  persist(
    temporal((): SiteState => BLANK, {
      partialize: ({ site }) => ({ site }),
      equality: (a, b) => a.site === b.site,
      limit: UNDO_STEPS,
    }),
    {
      name: 'site',
      version: SITE_FILE.version,
      migrate: (draft, version) => migrateDraft(draft, version) as SiteState,
      storage: draftStorage(),
      partialize: draftOf,
      // Otherwise the first undo would take the recovered site away again.
      onRehydrateStorage: () => (): void => useSite.temporal.getState().clear(),
    },
  ),
);

api.on('evidence', (entry) => {
  const hasOwnDiscs = draftOf(useSite.getState()).site.discs.length > 0;
  useSite.setState(({ record, isEdited }) => ({
    record: withEvidence(record, entry),
    // Someone who only runs a self-test has no site to be warned about.
    isEdited: isEdited || hasOwnDiscs || entry.kind === 'wiring' || entry.kind === 'walk',
  }));
});

/** It is no edit and no step of undo. Other steps of undo take the new discs too, so none brings the old ones back. */
export function showLoaded(layout: Layout, from: LoadedFrom): void {
  const { site } = useSite.getState();
  const { pastStates, futureStates } = useSite.temporal.getState();
  const renew = (step: { site?: Site }): { site?: Site } =>
    step.site?.discs === site.discs ? { site: { ...step.site, ...layout } } : step;
  const history = { pastStates: pastStates.map(renew), futureStates: futureStates.map(renew) };
  useSite.setState({ site: { ...site, ...layout }, loaded: { ...from, discs: layout.discs } });
  useSite.temporal.setState(history);
}

export function updateRecord(change: Partial<SiteRecord>): void {
  useSite.setState(({ record }) => ({ record: { ...record, ...change }, isEdited: true }));
}

async function replaceSite(state: SiteState): Promise<boolean> {
  const { isEdited, file } = useSite.getState();
  if (isEdited && !(await confirm('Discard your edits?', `${file.name} has changes that are not saved.`, 'Discard')))
    return false;
  useSite.setState(state, true);
  useSite.temporal.getState().clear();
  return true;
}

export function newSite(): Promise<boolean> {
  return replaceSite(BLANK);
}

/** A script or table is only read. Saving makes a site file beside it, and never overwrites it in another format. */
export async function loadSite({ bytes, ...file }: OpenedFile): Promise<boolean> {
  const savesTo = isSiteFile(bytes) ? file : { name: file.name.replace(/(\.\w+)?$/, '.sextant') };
  const warnings: string[] = [];
  const content = await readSite(bytes, file.name, { onWarning: (warning) => warnings.push(warning) });
  const isOpen = await replaceSite({ ...content, file: savesTo, isEdited: false, inFile: content });
  if (isOpen) showWarnings(file.name, warnings);
  return isOpen;
}

/**
 * The command line may have changed the open file. What it did becomes part of the open site.
 * Where that cannot be, this says why.
 */
async function takeInFileChanges(): Promise<string | undefined> {
  const { file } = useSite.getState();
  const inFile = await rereadSite(file);
  const { site, record, inFile: base = BLANK, file: openFile } = useSite.getState();
  if (!inFile || openFile !== file) return undefined;
  useSite.setState({ record: mergeRecord(base.record, record, inFile.record) });
  const merged = mergeSite(base.site, site, inFile.site);
  if (!merged) return 'Its discs or its room were changed outside this window, and here too. Save as keeps both.';
  useSite.setState({ site: merged, inFile });
  return undefined;
}

export async function saveSite(askWhere: boolean): Promise<void> {
  const objection = await takeInFileChanges().catch(
    (error: unknown) => `It was changed outside this window, and cannot be read now. ${toProblem(error).message}`,
  );
  const mustAsk = objection !== undefined && !askWhere;
  if (mustAsk && !(await confirm(`Overwrite ${useSite.getState().file.name}?`, objection, 'Overwrite'))) return;
  const { site, record, file } = useSite.getState();
  const bytes = new TextEncoder().encode(writeVersioned(SITE_FILE, { site, record }));
  if (bytes.length > FILE_KINDS.site.limitBytes)
    throw badInput(
      `${file.name} would be too large to open again, so it was not saved.`,
      'Your work is still here. Export the report and a script, then start a new site.',
    );
  const stem =
    isNewSite(useSite.getState()) &&
    site.name
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60);
  const target = stem ? { name: `${stem}.sextant` } : file;
  const saved = await saveFile('site', askWhere ? { name: target.name } : target, bytes);
  if (!saved) return;
  useSite.setState((state) => ({
    file: saved,
    isEdited: state.site !== site || state.record !== record,
    inFile: { site, record },
    loaded: undefined,
  }));
  showDone(`Saved ${saved.name}`);
}
