import { create } from 'zustand';
import { fixed, snap } from '#shared/common/numbers';
import { degrees, wrapDegrees } from '#shared/common/rotation';
import {
  cross,
  dot,
  length,
  normalize,
  ORIGIN,
  scale,
  squareTo,
  subtract,
  unitAlong,
  type Vec3,
} from '#shared/common/vector';
import { AXIS_NAMES, type Axis } from '#shared/constellation/planes';
import { remove } from '#shared/site/edits';
import { piecesOf, positionsOf } from '#shared/site/layout';
import { movePoint, shiftBy, turnAbout } from '#shared/site/motion';
import type { Site } from '#shared/site/site';
import { snapOffset, snapTargets, type Guide, type SnapTarget } from '#shared/site/snapping';
import { currentLengthUnit } from '../../kit/length-unit';
import { useSite } from '../../site/site-store';
import { amend, edit, shownSite, useEditor, useGesture } from '../editor-store';
import { isSnapping, snapRules, type Modifiers } from './pointer';
import { movingKeys, placePivot, shownPivot } from './selection';
import { readAngle, readLength } from './typed-value';

// One move or turn, whichever view it is made in. A view calls `beginMove` or `beginTurn`, then the matching update for
// each pointer event, then `commitGesture` or `cancelGesture`. Once the keyboard has ended it, those calls do nothing.

interface Move {
  kind: 'move';
  subject: 'selection' | 'pivot' | 'frame';
  axes: readonly Axis[];
  sources: readonly Vec3[];
  targets: readonly SnapTarget[];
  offset: Vec3;
  guides: readonly Guide[];
}

interface Turn {
  kind: 'turn';
  axis: Axis;
  angleDeg: number;
}

type Gesture = (Move | Turn) & {
  before: Site;
  pivot: Vec3;
  keepsPivot: boolean;
  /** False after the release, when a number can still be typed over it. */
  isHeld: boolean;
};

interface ValueState {
  /** Undefined when there is nothing to type a number for. */
  quantity?: 'Distance' | 'Angle';
  reading: string;
  typed: string;
  problem?: string;
}

const SNAP_DEG = 5;
const NO_VALUE: ValueState = { reading: '', typed: '' };

/** What the value box shows. */
export const useValue = create<ValueState>(() => NO_VALUE);

let gesture: Gesture | undefined;
let isCommitting = false;

export const isGestureHeld = (): boolean => gesture?.isHeld ?? false;

function begin(action: Move | Turn): void {
  cancelGesture();
  const { isLocked, pivot } = useEditor.getState();
  if (isLocked) return;
  const before = useSite.getState().site;
  gesture = { ...action, before, pivot: shownPivot() ?? ORIGIN, keepsPivot: !!pivot, isHeld: true };
  show(gesture);
}

/**
 * `axes` are those that it may move along: one for an arrow, two for a plane, three for a free move. The strip of the
 * disc `heldKey` is what snaps, or else the strip that was selected first.
 */
export function beginMove(axes: readonly Axis[], subject: Move['subject'] = 'selection', heldKey?: number): void {
  const { site } = useSite.getState();
  const held = heldKey === undefined ? useEditor.getState().selection.slice(0, 1) : [heldKey];
  const snapping = {
    selection: () => ({
      sources: positionsOf(piecesOf(site, held).flat()),
      targets: snapTargets(remove(site, [...movingKeys()])),
    }),
    pivot: () => ({ sources: [shownPivot() ?? ORIGIN], targets: snapTargets({ discs: site.discs, strips: [] }) }),
    frame: () => ({ sources: [], targets: [] }),
  };
  begin({ kind: 'move', subject, axes, ...snapping[subject](), offset: ORIGIN, guides: [] });
}

/** `wanted` is the pointer's whole way since the press. Its part along other axes is ignored. */
export function updateMove(wanted: Vec3, toleranceM: number, modifiers: Modifiers): void {
  if (gesture?.kind !== 'move' || !gesture.isHeld || useValue.getState().typed) return;
  const furthestFirst = [...gesture.axes].sort((a, b) => Math.abs(wanted[b]) - Math.abs(wanted[a]));
  const axes = modifiers.shiftKey ? furthestFirst.slice(0, 1) : gesture.axes;
  Object.assign(gesture, snapOffset(gesture.sources, wanted, gesture.targets, snapRules(axes, toleranceM, modifiers)));
  show(gesture);
}

/** About this axis through the pivot. */
export function beginTurn(axis: Axis): void {
  begin({ kind: 'turn', axis, angleDeg: 0 });
}

/** From the point that was pressed to the one under the pointer, as seen along the axis. */
export function updateTurn(from: Vec3, to: Vec3, modifiers: Modifiers): void {
  if (gesture?.kind !== 'turn' || !gesture.isHeld || useValue.getState().typed) return;
  const { pivot } = gesture;
  const axis = unitAlong(gesture.axis);
  const [start, end] = [squareTo(subtract(from, pivot), axis), squareTo(subtract(to, pivot), axis)];
  const freeDeg = degrees(Math.atan2(dot(cross(start, end), axis), dot(start, end)));
  gesture.angleDeg = snap(wrapDegrees(freeDeg), isSnapping(modifiers) ? SNAP_DEG : 0);
  show(gesture);
}

/** The gesture at the typed size, in the direction that it was dragged, or else what is wrong with the text. */
function withTyped(dragged: Gesture, typed: string): Gesture | string {
  if (dragged.kind === 'turn') {
    const angleDeg = readAngle(typed);
    if (angleDeg === undefined) return 'Type an angle of up to 360°, such as 22.5.';
    return { ...dragged, angleDeg: angleDeg * (Math.sign(dragged.angleDeg) || 1) };
  }
  const metres = readLength(typed, currentLengthUnit().name);
  if (metres === undefined) return 'Type a length of up to 100 m, such as 0.6, 25mm or 2ft.';
  const [axis = 0, otherAxis] = dragged.axes;
  const hasMoved = length(dragged.offset) > 0;
  if (!hasMoved && otherAxis !== undefined) return 'Drag a little first, to give the direction.';
  return { ...dragged, offset: scale(hasMoved ? normalize(dragged.offset) : unitAlong(axis), metres), guides: [] };
}

function typedOver(dragged: Gesture): Gesture {
  const result = withTyped(dragged, useValue.getState().typed);
  return typeof result === 'string' ? dragged : result;
}

function show(shown: Gesture): void {
  const { before: base, pivot } = shown;
  if (shown.kind === 'turn') {
    const { axis, angleDeg } = shown;
    const motion = turnAbout(pivot, unitAlong(axis), angleDeg);
    const note = `Turn by ${fixed(angleDeg, 1)}° about ${AXIS_NAMES[axis]}`;
    useGesture.setState({ base, motion, pivot, turnDeg: angleDeg, note }, true);
    useValue.setState({ quantity: 'Angle', reading: `${fixed(Math.abs(angleDeg), 1)}°` });
    return;
  }
  const { subject, offset, guides } = shown;
  const unit = currentLengthUnit();
  const motion = shiftBy(offset);
  const verb = { selection: 'Move', pivot: 'Move the pivot', frame: 'Move everything' }[subject];
  useGesture.setState(
    {
      ...(subject !== 'pivot' && { base, motion, movesFrame: subject === 'frame' }),
      pivot: movePoint(pivot, motion),
      guides,
      note: `${verb} by ${unit.text(offset, 0.001)}`,
    },
    true,
  );
  useValue.setState({ quantity: 'Distance', reading: unit.text(length(offset)) });
}

/** Makes the gesture one step of undo, however often it is typed over. */
function apply(final: Gesture): void {
  show(final);
  const [after, pivot] = [shownSite(), shownPivot()];
  const movesPivot = final.kind === 'move' && final.subject === 'pivot';
  const isStill = (final.kind === 'turn' ? final.angleDeg : length(final.offset)) === 0;
  useGesture.setState({}, true);
  isCommitting = true;
  try {
    if (useSite.getState().site !== final.before) amend(after);
    else if (!movesPivot && !isStill) edit(() => after);
    if (final.keepsPivot || (movesPivot && !isStill)) placePivot(pivot);
  } finally {
    isCommitting = false;
  }
}

/** The button was let go. A number that is half typed can still be finished. */
export function commitGesture(): void {
  if (!gesture?.isHeld) return;
  gesture.isHeld = false;
  apply(typedOver(gesture));
}

export function cancelGesture(): void {
  if (!gesture) return;
  gesture = undefined;
  useGesture.setState({}, true);
  useValue.setState(NO_VALUE, true);
}

/** Shows what the text would do. */
export function typeValue(typed: string): void {
  if (!gesture) return;
  useValue.setState({ typed, problem: undefined });
  if (gesture.isHeld || typeof withTyped(gesture, typed) !== 'string') show(typedOver(gesture));
  else useGesture.setState({}, true);
}

/** Ends the gesture at the typed size. Another number can then be typed in its place. */
export function enterValue(): void {
  if (!gesture) return;
  const { typed } = useValue.getState();
  const final = typed ? withTyped(gesture, typed) : gesture;
  if (typeof final === 'string') return useValue.setState({ problem: final });
  gesture.isHeld = false;
  apply(final);
  useValue.setState({ typed: '' });
}

// A gesture belongs to the site and the selection that it began with.
useSite.subscribe(({ site }, previous) => {
  if (site !== previous.site && !isCommitting) cancelGesture();
});
useEditor.subscribe((state, previous) => {
  const hasChanged = (['selection', 'tool', 'isLocked', 'pivot'] as const).some((key) => state[key] !== previous[key]);
  if (hasChanged && !isCommitting) cancelGesture();
});
