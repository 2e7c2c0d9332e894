import { ORIGIN, unitAlong, vec3At, type Vec3 } from '#shared/common/vector';
import type { Axis } from '#shared/constellation/planes';
import { insert, move } from '#shared/site/edits';
import { EMPTY_LAYOUT, positionsOf } from '#shared/site/layout';
import { turnAbout } from '#shared/site/motion';
import { snapOffset, snapTargets, type SnapRules } from '#shared/site/snapping';
import { currentLengthUnit } from '../../kit/length-unit';
import { useSite } from '../../site/site-store';
import { edit, useEditor, useGesture } from '../editor-store';
import { snapRules, type Modifiers } from './pointer';

/** Where the first part goes along an axis that the view cannot show: on a 3 m ceiling, or through the origin. */
const FIRST_PLACE: Vec3 = [0, 0, -3];

let aim: { point: Vec3; rules: SnapRules } | undefined;

/** A new part is level with the last disc along an axis that the pointer does not give. */
export function insertionDepthM(axis: Axis): number {
  return (useSite.getState().site.discs.at(-1)?.position ?? FIRST_PLACE)[axis];
}

function show(): void {
  const { tool } = useEditor.getState();
  if (!aim || typeof tool !== 'object') return;
  const { point, rules } = aim;
  const start = vec3At(point.map((metres, axis) => (rules.axes.includes(axis as Axis) ? 0 : metres)));
  const part = insert(EMPTY_LAYOUT, tool.layout, start);
  const targets = snapTargets(useSite.getState().site);
  const { offset, guides } = snapOffset(positionsOf(part.discs.slice(0, 3)), point, targets, rules);
  const ghost = insert(EMPTY_LAYOUT, part, offset);
  const where = currentLengthUnit().text(ghost.discs[0]?.position ?? point, 0.001);
  useGesture.setState({ ghost, guides, note: `Place at ${where}. R turns it, Esc ends.` }, true);
}

/** Puts the ghost of the part being inserted at a point, snapped along `axes`. */
export function showGhost(point: Vec3, axes: readonly Axis[], toleranceM: number, modifiers: Modifiers): void {
  aim = { point, rules: snapRules(axes, toleranceM, modifiers) };
  show();
}

export function hideGhost(): void {
  aim = undefined;
  if (useGesture.getState().ghost) useGesture.setState({}, true);
}

/** Inserts exactly what the ghost shows. */
export function placeGhost(): void {
  const { ghost } = useGesture.getState();
  hideGhost();
  if (ghost) edit((site) => insert(site, ghost, ORIGIN));
}

/** A quarter turn, clockwise from above. */
export function turnGhost(): void {
  const { tool } = useEditor.getState();
  if (typeof tool !== 'object') return;
  const keys = tool.layout.discs.map(({ key }) => key);
  useEditor.setState({ tool: { ...tool, layout: move(tool.layout, keys, turnAbout(ORIGIN, unitAlong(2), 90)) } });
}

useEditor.subscribe(({ tool }, previous) => {
  if (tool === previous.tool) return;
  if (typeof tool === 'object') show();
  else hideGhost();
});
