import { fixed } from '#shared/common/numbers';
import { centroid, ORIGIN, unitAlong, type Vec3 } from '#shared/common/vector';
import { AXIS_NAMES, type Axis } from '#shared/constellation/planes';
import { DOWN, USUAL_PORT } from '#shared/constellation/strips';
import {
  aimNormals,
  extract,
  insert,
  lineUp,
  move,
  remove,
  renumber,
  setNormals,
  setSpacing,
} from '#shared/site/edits';
import { positionsOf } from '#shared/site/layout';
import { bearingDeg, intoFrame, shiftBy, turnAbout } from '#shared/site/motion';
import { reframe } from '#shared/site/site';
import { templateFrom } from '#shared/site/templates';
import { askForm } from '../kit/ask-form';
import { useSite } from '../site/site-store';
import { edit, focusOn, useEditor, useTemplates } from './editor-store';
import { shownPivot } from './gestures/selection';

// The editor's commands that ask for exact values. Each ends in one call of `edit`.

const metres = (label: string, value: Vec3): { label: string; value: Vec3; unit: string } => ({
  label,
  value,
  unit: 'm',
});
const ANGLE = { label: 'Angle', value: 90, unit: '°', range: [-360, 360] } as const;

function selectedPositions(): Vec3[] {
  const { discs } = useSite.getState().site;
  return useEditor.getState().selection.flatMap((key) => positionsOf(discs.filter((disc) => disc.key === key)));
}

export function removeSelection(): void {
  if (useEditor.getState().selection.length > 0) edit(remove);
}

export function duplicateSelection(): void {
  edit((site, keys) => insert(site, extract(site, keys), [0.6096, 0, 0]));
}

export const SELECTION_COMMANDS: Record<string, () => Promise<void> | void> = {
  async 'Move by…'() {
    const answers = await askForm<{ offset: Vec3 }>({
      title: 'Move the selection',
      help: 'A strip always moves whole.',
      action: 'Move',
      questions: { offset: metres('By', ORIGIN) },
    });
    if (answers) edit((site, keys) => move(site, keys, shiftBy(answers.offset)));
  },
  async 'Rotate…'() {
    const answers = await askForm<{ angleDeg: number; axis: Vec3; pivot: Vec3 }>({
      title: 'Rotate the selection',
      help: 'About 0, 0, 1 a positive angle is clockwise from above. With one disc selected, its strip turns about that disc.',
      action: 'Rotate',
      questions: {
        angleDeg: ANGLE,
        axis: { label: 'Axis', value: unitAlong(2) },
        pivot: metres('Pivot', shownPivot() ?? ORIGIN),
      },
    });
    if (answers) edit((site, keys) => move(site, keys, turnAbout(answers.pivot, answers.axis, answers.angleDeg)));
  },
  'Line up with the first': () => edit(lineUp),
  async 'Set spacing…'() {
    const answers = await askForm<{ axis: string; spacingM: number }>({
      title: 'Set the spacing',
      help: 'The strips keep their order. Ceiling tiles are usually 0.6096 m.',
      action: 'Space',
      questions: {
        axis: { label: 'Along', value: 'X', options: AXIS_NAMES },
        spacingM: { label: 'Spacing', value: 0.6096, unit: 'm', range: [0, 100] },
      },
    });
    if (answers) edit((site, keys) => setSpacing(site, keys, 'XYZ'.indexOf(answers.axis) as Axis, answers.spacingM));
  },
  async 'Set normals…'() {
    const answers = await askForm<{ normal: Vec3 }>({
      title: 'Set the normals',
      help: 'The way that the sound goes. Straight down is 0, 0, 1.',
      action: 'Set',
      questions: { normal: { label: 'Normal', value: DOWN } },
    });
    if (answers) edit((site, keys) => setNormals(site, keys, answers.normal));
  },
  async 'Aim normals…'() {
    const [x, y] = centroid(positionsOf(useSite.getState().site.discs));
    const answers = await askForm<{ point: Vec3 }>({
      title: 'Aim the normals at a point',
      help: 'A strip rolls about its length, as on its bracket.',
      action: 'Aim',
      questions: { point: metres('Point', [Number(fixed(x, 2)), Number(fixed(y, 2)), -1.3]) },
    });
    if (answers) edit((site, keys) => aimNormals(site, keys, answers.point));
  },
  async 'Renumber…'() {
    const answers = await askForm<{ port: number; place: number }>({
      title: 'Renumber in chain order',
      help: 'Strips are numbered in the order that you selected them, each from the end that you clicked.',
      action: 'Renumber',
      questions: {
        port: { label: 'Processor port', value: USUAL_PORT, range: [1, 8] },
        place: { label: "The first disc's place in the chain", value: 1, range: [1, 999] },
      },
    });
    if (answers)
      edit((site, keys) => renumber(site, keys, Math.round(answers.port) * 1000 + Math.round(answers.place)));
  },
  Duplicate: duplicateSelection,
  Remove: removeSelection,
  async 'Save as a template…'() {
    const answers = await askForm<{ name: string }>({
      title: 'Save as a template',
      help: 'It then shows under Insert. This is how a SoniWing or L-Frame comes in.',
      action: 'Save',
      questions: { name: { label: 'Name', value: '' } },
    });
    if (!answers) return;
    const template = templateFrom(answers.name.trim(), useSite.getState().site, useEditor.getState().selection);
    useTemplates.setState(({ saved }) => ({
      saved: [...saved.filter(({ name }) => name !== template.name), template],
    }));
  },
};

function changeFrame(origin: Vec3, yawDeg: number): void {
  edit((site) => reframe(site, intoFrame(origin, yawDeg)));
  focusOn();
}

export const FRAME_COMMANDS: Record<string, () => Promise<void> | void> = {
  async 'Define from surveyed points…'() {
    const [origin = ORIGIN, ahead = unitAlong(0)] = selectedPositions();
    const answers = await askForm<{ origin: Vec3; ahead: Vec3; dropM: number }>({
      title: 'Define the coordinate system',
      help: 'Give both points in the present coordinates, or select two discs first. Z stays straight down.',
      action: 'Define',
      questions: {
        origin: metres('Origin', origin),
        ahead: metres('Point ahead', ahead),
        dropM: { label: 'Put the origin this far below that point', value: 0, unit: 'm' },
      },
    });
    if (answers)
      changeFrame(
        [answers.origin[0], answers.origin[1], answers.origin[2] + answers.dropM],
        bearingDeg(answers.origin, answers.ahead),
      );
  },
  async 'Move the origin…'() {
    const answers = await askForm<{ origin: Vec3 }>({
      title: 'Move the origin',
      help: 'The discs stay where they are in the room, and get new coordinates.',
      action: 'Move',
      questions: { origin: metres('To', ORIGIN) },
    });
    if (answers) changeFrame(answers.origin, 0);
  },
  async 'Rotate the axes…'() {
    const answers = await askForm<{ angleDeg: number }>({
      title: 'Rotate the axes',
      help: 'A positive angle turns +X toward the present +Y.',
      action: 'Rotate',
      questions: { angleDeg: ANGLE },
    });
    if (answers) changeFrame(ORIGIN, answers.angleDeg);
  },
  'Drag the discs against the origin': () => useEditor.setState({ tool: 'origin' }),
};

export async function addTarget(): Promise<void> {
  const answers = await askForm<{ position: Vec3 }>({
    title: 'Add a phantom target',
    help: 'A surveyed mark to point a station at. It is never sent to the tracker.',
    action: 'Add',
    questions: { position: metres('At', [2, 0, -1.3]) },
  });
  if (answers) edit(({ targets }) => ({ targets: [...targets, answers.position] }));
}
