import { countOf } from '#shared/common/text';
import { ORIGIN, unitAlong } from '#shared/common/vector';
import { AXIS_NAMES } from '#shared/constellation/planes';
import { insert, move } from '#shared/site/edits';
import { piecesOf, positionsOf } from '#shared/site/layout';
import { turnAbout } from '#shared/site/motion';
import { BUILT_IN_TEMPLATES } from '#shared/site/templates';
import { useSite } from '../../site/site-store';
import { SELECTION_COMMANDS } from '../commands';
import { edit, focusOn, select, selectAll, useEditor } from '../editor-store';
import type { MenuRequest } from './context-menu';
import { movingKeys, placePivot, shownPivot } from './selection';

export interface MenuItem {
  label: string;
  run: () => Promise<void> | void;
  /** It changes the site, so the lock forbids it. */
  isEdit?: boolean;
}

/** The groups are drawn with a line between them. */
export interface MenuContent {
  title: string;
  groups: MenuItem[][];
}

const NEEDS_TWO_PIECES = ['Line up with the first', 'Set spacing…'];

export function menuFor(request: MenuRequest): MenuContent {
  const { title, groups } = request.keys.length > 0 ? selectionMenu(request) : emptySpaceMenu(request);
  return { title, groups: groups.filter((group) => group.length > 0) };
}

function pivotItems({ point }: MenuRequest): MenuItem[] {
  const { selection, pivot } = useEditor.getState();
  const items: MenuItem[] = [];
  if (point && selection.length > 0) items.push({ label: 'Put the pivot here', run: () => placePivot(point) });
  if (pivot) items.push({ label: 'Reset the pivot', run: () => placePivot() });
  return items;
}

function selectionMenu(request: MenuRequest): MenuContent {
  const { keys, axis = 2 } = request;
  const { site } = useSite.getState();
  const { selection } = useEditor.getState();
  const pieces = piecesOf(site, selection);
  const discs = pieces.flat();
  const pressed = keys.length === 1 ? discs.find(({ key }) => key === keys[0]) : undefined;

  const looking: MenuItem[] = [{ label: 'Zoom to it', run: () => focusOn(positionsOf(discs)) }];
  if (discs.length > selection.length)
    looking.unshift({
      label: pieces.length > 1 ? 'Select the whole strips' : 'Select the whole strip',
      run: () => select([...movingKeys()]),
    });
  const quarterTurn: MenuItem = {
    label: `Turn 90° about ${AXIS_NAMES[axis]}`,
    run: () => edit(() => move(site, selection, turnAbout(shownPivot() ?? ORIGIN, unitAlong(axis), 90))),
    isEdit: true,
  };
  const commands = Object.entries(SELECTION_COMMANDS)
    .filter(([label]) => pieces.length > 1 || !NEEDS_TWO_PIECES.includes(label))
    .map(([label, run]): MenuItem => ({ label, run, isEdit: true }));

  let title = countOf(selection.length, 'disc');
  if (pieces.length === 1) title = `Strip ${discs[0]?.id} to ${discs.at(-1)?.id}`;
  if (selection.length === 1) title = `Disc ${discs.find(({ key }) => key === selection[0])?.id}`;
  const pivoting = pivotItems({ ...request, point: pressed?.position ?? request.point });
  return {
    title,
    groups: [
      [...looking, ...pivoting],
      [quarterTurn, ...commands],
    ],
  };
}

function emptySpaceMenu(request: MenuRequest): MenuContent {
  const { point } = request;
  const inserting = BUILT_IN_TEMPLATES.map((template): MenuItem => ({
    label: `Insert a ${template.name}${point ? ' here' : ''}`,
    run: () => (point ? edit((site) => insert(site, template.layout, point)) : useEditor.setState({ tool: template })),
    isEdit: true,
  }));
  const looking: MenuItem[] = [
    { label: 'Select all', run: selectAll },
    { label: 'Fit', run: () => focusOn() },
  ];
  return { title: 'Constellation', groups: [inserting, [...looking, ...pivotItems(request)]] };
}
