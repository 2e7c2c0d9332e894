import type { Evidence } from './evidence';
import type { SiteRecord } from './site-record';

const isEqual = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** What the file holds keeps its order, and each new entry of the file goes before the unsaved ones that followed it. */
function mergeEvidence(own: readonly Evidence[], inFile: readonly Evidence[]): Evidence[] {
  const ownIds = new Set(own.map(({ id }) => id));
  const fileIds = new Set(inFile.map(({ id }) => id));
  const merged = [...own];
  for (const entry of inFile.filter(({ id }) => !ownIds.has(id))) {
    const later = merged.findIndex(({ id, time }) => !fileIds.has(id) && Date.parse(time) > Date.parse(entry.time));
    merged.splice(later < 0 ? merged.length : later, 0, entry);
  }
  return merged;
}

function mergeLists<Item>(base: readonly Item[], own: readonly Item[], inFile: readonly Item[]): Item[] {
  const has = (list: readonly Item[], item: Item): boolean => list.some((each) => isEqual(each, item));
  const addedToFile = inFile.filter((item) => !has(base, item) && !has(own, item));
  const kept = own.filter((item) => has(inFile, item) || !has(base, item));
  return [...addedToFile, ...kept];
}

/**
 * Takes in what another program has changed in a site file since `base` was read from it or written to it.
 * Evidence and notes of both are kept. Where both changed anything else, `own` stands.
 */
export function mergeRecord(base: SiteRecord, own: SiteRecord, inFile: SiteRecord): SiteRecord {
  const changedOnlyInFile = Object.entries(inFile).filter(([key]) =>
    isEqual(Reflect.get(base, key), Reflect.get(own, key)),
  );
  const panelNotes = mergeLists(base.panelNotes ?? [], own.panelNotes ?? [], inFile.panelNotes ?? []);
  return {
    ...own,
    ...Object.fromEntries(changedOnlyInFile),
    ...(own.panelNotes && { panelNotes }),
    evidence: mergeEvidence(own.evidence, inFile.evidence),
  };
}
