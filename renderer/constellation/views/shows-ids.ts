import { useSite } from '../../site/site-store';
import { shownSite, useEditor } from '../editor-store';
import { movingKeys } from '../gestures/selection';

/** Labels of more moving discs than this cannot be followed by eye, and placing them slows the drag. */
const MAX_LABELLED_MOVING = 60;

export function showsIds(): boolean {
  const isDragging = shownSite() !== useSite.getState().site;
  if (isDragging && movingKeys().size > MAX_LABELLED_MOVING) return false;
  return useEditor.getState().shows.includes('ids');
}
