import { temporal } from 'zundo';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { FILE_KINDS, type FileRef, type OpenedFile } from '#shared/api/files';
import { badInput } from '#shared/common/errors';
import { writeVersioned } from '#shared/common/versioned';
import { isSiteFile, readSite } from '#shared/commissioning/open-site';
import { NEW_SITE } from '#shared/site/site';
import { migrateDraft, SITE_FILE, type SiteFile } from '#shared/commissioning/site-file';
import { NEW_RECORD, withEvidence, type SiteRecord } from '#shared/commissioning/site-record';
import { confirm } from '../kit/confirm';
import { showDone } from '../kit/notify';
import { showWarnings } from '../kit/show-warnings';
import { api } from '../client/api';
import { draftStorage } from '../client/draft-storage';
import { saveFile } from '../client/files';

interface SiteState extends SiteFile {
  file: FileRef;
  isEdited: boolean;
}

const UNDO_STEPS = 500;
const BLANK: SiteState = { site: NEW_SITE, record: NEW_RECORD, file: { name: 'site.sextant' }, isEdited: false };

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
      partialize: ({ site, record, file, isEdited }) => ({ site, record, isEdited, file: { name: file.name } }),
      // Otherwise the first undo would take the recovered site away again.
      onRehydrateStorage: () => (): void => useSite.temporal.getState().clear(),
    },
  ),
);

api.on('evidence', (entry) => {
  useSite.setState(({ site, record, isEdited }) => ({
    record: withEvidence(record, entry),
    // Someone who only runs a self-test has no site to be warned about.
    isEdited: isEdited || site.discs.length > 0 || entry.kind === 'wiring' || entry.kind === 'walk',
  }));
});

export function updateRecord(change: Partial<SiteRecord>): void {
  useSite.setState(({ record }) => ({ record: { ...record, ...change }, isEdited: true }));
}

async function replaceSite(state: SiteState): Promise<boolean> {
  const { isEdited, file } = useSite.getState();
  if (isEdited && !(await confirm('Discard your edits?', `${file.name} has changes that are not saved.`, 'Discard')))
    return false;
  useSite.setState(state);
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
  const isOpen = await replaceSite({ ...content, file: savesTo, isEdited: false });
  if (isOpen) showWarnings(file.name, warnings);
  return isOpen;
}

export async function saveSite(askWhere: boolean): Promise<void> {
  const { site, record, file } = useSite.getState();
  const bytes = new TextEncoder().encode(writeVersioned(SITE_FILE, { site, record }));
  if (bytes.length > FILE_KINDS.site.limitBytes)
    throw badInput(
      `${file.name} would be too large to open again, so it was not saved.`,
      'Your work is still here. Export the report and a script, then start a new site.',
    );
  const saved = await saveFile('site', askWhere ? { name: file.name } : file, bytes);
  if (!saved) return;
  useSite.setState((state) => ({ file: saved, isEdited: state.site !== site || state.record !== record }));
  showDone(`Saved ${saved.name}`);
}
