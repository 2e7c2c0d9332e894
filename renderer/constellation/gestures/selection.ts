import type { Vec3 } from '#shared/common/vector';
import { pivotOf } from '#shared/site/edits';
import { withStripMates, type Layout } from '#shared/site/layout';
import { useSite } from '../../site/site-store';
import { useEditor, useGesture } from '../editor-store';

/** Every view asks in every frame, and neither the site nor the selection changes during a drag. */
function perSelection<Result>(compute: (layout: Layout, keys: readonly number[]) => Result): () => Result {
  let last: { site: Layout; selection: readonly number[]; result: Result } | undefined;
  return () => {
    const { site } = useSite.getState();
    const { selection } = useEditor.getState();
    if (last?.site !== site || last.selection !== selection)
      last = { site, selection, result: compute(site, selection) };
    return last.result;
  };
}

/** The keys of all that a move or a turn takes along: the selection and its strip mates. */
export const movingKeys = perSelection((layout, keys): ReadonlySet<number> => new Set(withStripMates(layout, keys)));

const usualPivot = perSelection((layout, keys) => (keys.length > 0 ? pivotOf(layout, keys) : undefined));

/** Where the handles stand. It follows a gesture, and there is none without a selection. */
export function shownPivot(): Vec3 | undefined {
  const usual = usualPivot();
  return usual && (useGesture.getState().pivot ?? useEditor.getState().pivot ?? usual);
}

/** Without a point, it goes back to the middle of the selection. */
export function placePivot(pivot?: Vec3): void {
  useEditor.setState({ pivot });
}

export function hasHandles(): boolean {
  const { tool, isLocked, selection } = useEditor.getState();
  return !isLocked && selection.length > 0 && (tool === 'select' || tool === 'rotate');
}
