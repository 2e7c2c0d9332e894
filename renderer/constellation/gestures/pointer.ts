import type { Axis } from '#shared/constellation/planes';
import type { SnapRules } from '#shared/site/snapping';
import { useEditor } from '../editor-store';

/** A pointer event will do. Ctrl or Cmd suspends snapping, and Shift keeps a move to one axis. */
export type Modifiers = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

/** How near to something the pointer must come to snap to it. The view turns this into metres. */
export const SNAP_REACH_PX = 7;

export function isSnapping({ ctrlKey, metaKey }: Modifiers): boolean {
  return useEditor.getState().snapM > 0 && !ctrlKey && !metaKey;
}

export function snapRules(axes: readonly Axis[], toleranceM: number, modifiers: Modifiers): SnapRules {
  return isSnapping(modifiers)
    ? { axes, toleranceM, stepM: useEditor.getState().snapM }
    : { axes, toleranceM: 0, stepM: 0 };
}
