import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { badInput } from '#shared/common/errors';
import type { Vec3 } from '#shared/common/vector';
import { move } from '#shared/site/edits';
import type { Layout } from '#shared/site/layout';
import type { RigidMotion } from '#shared/site/motion';
import { reframe, type Site } from '#shared/site/site';
import type { Guide } from '#shared/site/snapping';
import type { Template } from '#shared/site/templates';
import { showProblem } from '../kit/notify';
import { draftStorage } from '../client/draft-storage';
import { useSite } from '../site/site-store';

export type Tool = 'select' | 'rotate' | 'measure' | 'origin' | Template;

interface EditorState {
  /** Disc keys, in the order that they were picked. */
  selection: readonly number[];
  /** Where the user has put the pivot. It lasts until the selection changes. */
  pivot?: Vec3;
  tool: Tool;
  isLocked: boolean;
  snapM: number;
  shows: readonly ('ids' | 'normals' | 'cones' | 'cable' | 'stations' | 'differences')[];
  measured: readonly Vec3[];
  /** A new object makes every view zoom by a factor, or else frame these points or everything. */
  focus: { points?: readonly Vec3[]; zoom?: number };
}

export const useEditor = create<EditorState>(() => ({
  selection: [],
  tool: 'select',
  isLocked: false,
  snapM: 0.01,
  shows: ['ids', 'normals', 'cable', 'stations'],
  measured: [],
  focus: {},
}));

export const useTemplates = create<{ saved: Template[] }>()(
  persist((): { saved: Template[] } => ({ saved: [] }), { name: 'templates', version: 1, storage: draftStorage() }),
);

/** What the views draw of a gesture in progress. It changes in every frame, so React must not render from it. */
interface GestureState {
  motion?: RigidMotion;
  /** What the motion applies to, which is the site before the last edit while that is typed over. */
  base?: Site;
  movesFrame?: boolean;
  /** Where the pivot has got to. */
  pivot?: Vec3;
  turnDeg?: number;
  guides?: readonly Guide[];
  /** What a click would insert. */
  ghost?: Layout;
  note?: string;
}

export const useGesture = create<GestureState>(() => ({}));

function refuseIfLocked(): boolean {
  const { isLocked } = useEditor.getState();
  if (isLocked) showProblem(badInput('Editing is locked.', 'Press the padlock to unlock it.'));
  return isLocked;
}

/** Every change to the site goes through here, as one step of undo. */
export function edit(change: (site: Site, selection: readonly number[]) => Partial<Site>): void {
  if (refuseIfLocked()) return;
  const { site } = useSite.getState();
  const changed = { ...site, ...change(site, useEditor.getState().selection) };
  useSite.setState({ site: changed, isEdited: true });
  // The loaded discs are now a step of undo, which no later reading of the tracker may replace.
  if (changed.discs !== site.discs) useSite.setState({ loaded: undefined });
  const added = changed.discs.length > site.discs.length ? changed.discs.slice(site.discs.length) : [];
  if (added.length > 0 && site.discs[0] === changed.discs[0]) select(added.map(({ key }) => key));
}

/** Corrects the last edit, within the same step of undo. */
export function amend(site: Site): void {
  const history = useSite.temporal.getState();
  history.pause();
  try {
    edit(() => site);
  } finally {
    history.resume();
  }
}

export function travel(way: 'undo' | 'redo'): void {
  if (refuseIfLocked()) return;
  const before = useSite.getState().site;
  useSite.temporal.getState()[way]();
  if (useSite.getState().site !== before) useSite.setState({ isEdited: true });
}

useSite.subscribe(({ site }, previous) => {
  if (site.discs === previous.site.discs) return;
  const keys = new Set(site.discs.map(({ key }) => key));
  select(useEditor.getState().selection.filter((key) => keys.has(key)));
});

export function select(selection: readonly number[]): void {
  useEditor.setState({ selection, pivot: undefined });
}

export function selectAll(): void {
  select(useSite.getState().site.discs.map(({ key }) => key));
}

export function selectIds(ids: readonly number[]): void {
  select(
    useSite
      .getState()
      .site.discs.filter(({ id }) => ids.includes(id))
      .map(({ key }) => key),
  );
}

/** With a modifier key it toggles. Without, a press on what is already selected keeps the selection, so that it can be dragged. */
export function pick(
  keys: readonly number[],
  { shiftKey, ctrlKey, metaKey }: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>,
): void {
  const { selection } = useEditor.getState();
  const isSelected = keys.every((key) => selection.includes(key));
  if (shiftKey || ctrlKey || metaKey)
    select(isSelected ? selection.filter((key) => !keys.includes(key)) : [...new Set([...selection, ...keys])]);
  else if (!isSelected || keys.length === 0) select(keys);
}

export function focusOn(points?: readonly Vec3[]): void {
  useEditor.setState({ focus: { points } });
}

/** Four views ask for the same one in every frame. */
const previews = new WeakMap<RigidMotion, Site>();

/** The site with the drag in progress applied. */
export function shownSite(): Site {
  const { motion, movesFrame, base: site = useSite.getState().site } = useGesture.getState();
  if (!motion) return useSite.getState().site;
  const preview =
    previews.get(motion) ??
    (movesFrame ? reframe(site, motion) : { ...site, ...move(site, useEditor.getState().selection, motion) });
  previews.set(motion, preview);
  return preview;
}

/** Calls back whenever what the views draw has changed. */
export function watchEditor(onChange: () => void): () => void {
  const subscriptions = [useSite.subscribe(onChange), useEditor.subscribe(onChange), useGesture.subscribe(onChange)];
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}
