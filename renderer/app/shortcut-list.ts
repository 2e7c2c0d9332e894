import { ACTION_IDS, ACTIONS } from '#shared/api/navigation';

type Shortcut = readonly [does: string, keys: string];

/** By where they work. */
export const SHORTCUTS: Record<string, readonly Shortcut[]> = {
  Window: ACTION_IDS.flatMap((id): Shortcut[] => {
    const { label, keys } = ACTIONS[id];
    return keys ? [[label.replace('…', ''), keys]] : [];
  }),
  Live: [['Show a station by its number', 'mod+F1…F8']],
  Constellation: [
    ['Undo', 'mod+Z'],
    ['Redo', 'mod+shift+Z'],
    ['Select all', 'mod+A'],
    ['Duplicate', 'mod+shift+D'],
    ['Delete', 'Delete'],
    ['Leave the tool, or deselect', 'Esc'],
    ['Fit everything in view', 'F'],
    ['Rotate', 'R'],
    ['Measure', 'M'],
    ['Nudge along X', '↑ ↓'],
    ['Nudge along Y', '← →'],
    ['Nudge along Z', 'PgUp PgDn'],
    ['Zoom a plan', '+ −'],
    ['Add to the selection', 'shift+Click'],
    ['Drag along one axis', 'shift+Drag'],
    ['Drag without snapping', 'mod+Drag'],
    ['Open the menu of the selection', 'shift+F10'],
    ['Move up or down in 3D', 'Alt+Drag'],
  ],
  Scripts: [
    ['List the commands', 'Ctrl+Space'],
    ['Undo', 'mod+Z'],
    ['Find and replace', 'mod+F'],
    ['Move a line', 'Alt+↑ ↓'],
    ['Delete a line', 'mod+shift+K'],
  ],
  Console: [
    ['Send the line', 'Enter'],
    ['Complete the command', 'Tab'],
    ['Earlier and later lines', '↑ ↓'],
  ],
};
