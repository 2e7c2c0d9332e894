import { useHotkeys, useWindowEvent, type HotkeyItem } from '@mantine/hooks';
import { scale, type Vec3 } from '#shared/common/vector';
import { move } from '#shared/site/edits';
import { shiftBy } from '#shared/site/motion';
import { attempt } from '../kit/notify';
import { duplicateSelection, removeSelection } from './commands';
import { edit, focusOn, selectAll, travel, useEditor } from './editor-store';
import { openMenuByKey } from './gestures/context-menu';
import { turnGhost } from './gestures/ghost';
import { takeGestureKey } from './gestures/typing';

const NUDGES: Record<string, Vec3> = {
  ArrowUp: [1, 0, 0],
  ArrowDown: [-1, 0, 0],
  ArrowRight: [0, 1, 0],
  ArrowLeft: [0, -1, 0],
  PageUp: [0, 0, -1],
  PageDown: [0, 0, 1],
};

function nudge(way: Vec3): void {
  const { snapM, selection } = useEditor.getState();
  if (selection.length > 0 && document.activeElement instanceof HTMLCanvasElement)
    edit((site) => move(site, selection, shiftBy(scale(way, snapM || 0.001))));
}

function cancel(): void {
  useEditor.setState(({ tool, selection }) => ({
    tool: 'select',
    measured: [],
    selection: tool === 'select' ? [] : selection,
  }));
}

function rotate(): void {
  if (typeof useEditor.getState().tool === 'object') turnGhost();
  else useEditor.setState({ tool: 'rotate' });
}

const KEYS: [keys: string, run: () => void][] = [
  ['mod+Z', (): void => travel('undo')],
  ['mod+shift+Z', (): void => travel('redo')],
  ['mod+Y', (): void => travel('redo')],
  ['mod+A', selectAll],
  ['mod+shift+D', duplicateSelection],
  ['Delete', removeSelection],
  ['Escape', cancel],
  ['F', (): void => focusOn()],
  ['R', rotate],
  ['M', (): void => useEditor.setState({ tool: 'measure' })],
  ...Object.entries(NUDGES).map(([key, way]): [string, () => void] => [key, (): void => nudge(way)]),
];

/** Keys that belong to a dialog or a menu are left to it. */
export function useEditorKeys(): void {
  const isForEditor = ({ target }: KeyboardEvent): boolean =>
    !(target instanceof Element && target.closest('[role=dialog], [role=menu]'));
  // Ahead of every other listener, so that the "m" of "25mm" does not start measuring.
  useWindowEvent(
    'keydown',
    (event) => {
      const isTaken = isForEditor(event) && (takeGestureKey(event) || openMenuByKey(event));
      if (!isTaken) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    },
    { capture: true },
  );
  useHotkeys(
    KEYS.map(([keys, run]): HotkeyItem => [
      keys,
      attempt((event) => Promise.resolve().then(() => isForEditor(event) && run())),
      { preventDefault: keys.startsWith('mod') },
    ]),
  );
}
