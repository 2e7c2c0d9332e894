import { create } from 'zustand';
import type { Vec3 } from '#shared/common/vector';
import type { Axis } from '#shared/constellation/planes';
import { select, useEditor } from '../editor-store';
import { isInField } from './typing';

export interface MenuRequest {
  /** In the window, as `clientX` and `clientY`. */
  at: readonly [number, number];
  /** The disc or the strip's three that are under the pointer, or none for empty space. */
  keys: readonly number[];
  /** The place in the room that is under the pointer, where the view can tell. */
  point?: Vec3;
  /** The axis that a quarter turn is about. Z unless given. */
  axis?: Axis;
}

export const useContextMenu = create<{ request?: MenuRequest; opener?: Element | null }>(() => ({}));

/** What is not yet selected becomes the selection, so that the menu acts on what is highlighted. */
export function openContextMenu(request: MenuRequest): void {
  const { selection } = useEditor.getState();
  if (!request.keys.every((key) => selection.includes(key))) select(request.keys);
  useContextMenu.setState({ request, opener: document.activeElement });
}

export function closeContextMenu(): void {
  const { opener } = useContextMenu.getState();
  useContextMenu.setState({}, true);
  if (opener instanceof HTMLElement) opener.focus();
}

/** The menu key or Shift+F10 opens the selection's menu in the middle of the view. True if it did. */
export function openMenuByKey(event: KeyboardEvent): boolean {
  const isMenuKey = event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey);
  if (!isMenuKey || isInField(event)) return false;
  const view = document.activeElement?.closest('.view') ?? document.querySelector('.view');
  if (!view) return false;
  const { left, top, width, height } = view.getBoundingClientRect();
  openContextMenu({ at: [left + width / 2, top + height / 3], keys: useEditor.getState().selection });
  return true;
}
