import { Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { useMemo, useState, type ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { distance, type Vec3 } from '#shared/common/vector';
import { checkConstellation } from '#shared/constellation/checks';
import type { Disc } from '#shared/protocol/disc';
import { markedAs } from '#shared/site/survey-marks';
import type { Survey } from '#shared/survey/survey';
import { useTracker } from '../../client/tracker-store';
import { ProblemAlert } from '../../kit/layout';
import { Mark } from '../../kit/Mark';
import { PointDrawing } from '../../widgets/PointDrawing';
import { PlacementForm } from './PlacementForm';
import {
  describeLeftOut,
  firstChoices,
  planImport,
  withNewReferences,
  type Choices,
  type ImportMode,
} from '#shared/survey/import-plan';
import { PointTable } from './PointTable';

const DRAWING_WIDTH_PX = 370;

interface Props {
  survey: Survey;
  current: readonly Disc[];
  onBack: () => void;
  onImport: (discs: readonly Disc[], mode: ImportMode) => void;
}

export function PlaceStep({ survey: { points, setUps }, current, onBack, onImport }: Props): ReactElement {
  const [choices, setChoices] = useState(() => firstChoices(points, setUps));
  const change = (changed: Partial<Choices>): void =>
    setChoices(
      'origin' in changed || 'forward' in changed
        ? withNewReferences(points, choices, changed, setUps)
        : { ...choices, ...changed },
    );
  const leftOut = describeLeftOut(points, choices, setUps);
  const plan = useMemo(() => planImport(points, choices, current), [points, choices, current]);
  const { mode, isSwapped } = choices;
  const discs = [...plan.discs.values()].map((disc) => markedAs(disc, 'instrument'));
  const before = mode === 'resurvey' ? new Map(current.map(({ id, position }) => [id, position])) : undefined;
  const model = useTracker(({ link, tracker }) => (link === 'connected' ? tracker?.model : undefined));
  const [finding] = useMemo(
    () => (mode === 'replace' && plan.discs.size > 0 ? checkConstellation([...plan.discs.values()], { model }) : []),
    [mode, plan, model],
  );
  const drawn = [
    ...(choices.aimAt?.every(Number.isFinite) && !before
      ? [{ position: choices.aimAt, label: 'Aim', tone: 'warning' as const }]
      : []),
    ...(mode === 'add' ? current.map(({ position }) => ({ position, tone: 'muted' as const })) : []),
    ...[...plan.discs].map(([place, { id, position, normal }]) => ({
      position,
      normal: before ? undefined : normal,
      label: points[place]?.name,
      from: before?.get(id),
    })),
  ];

  return (
    <Stack gap="sm">
      <Group align="stretch" wrap="nowrap" h={505}>
        <PlacementForm points={points} choices={choices} hasDiscs={current.length > 0} onChange={change} />
        <PointTable points={points} choices={choices} plan={plan} before={before} onChange={change} />
        <Stack gap="xs" w={DRAWING_WIDTH_PX}>
          <PointDrawing points={drawn} plane="XY" width={DRAWING_WIDTH_PX} height={245} />
          {plan.problem ? (
            <ProblemAlert problem={plan.problem} />
          ) : (
            <>
              <PointDrawing points={drawn} plane="YZ" width={DRAWING_WIDTH_PX} height={150} />
              {plan.handedness && (
                <Mark tone="info">{plan.handedness} If it is on the other side, the room is mirrored.</Mark>
              )}
            </>
          )}
          <Checkbox
            label="Mirrored: swap north and east"
            checked={isSwapped}
            onChange={() => change({ isSwapped: !isSwapped })}
          />
        </Stack>
      </Group>
      <Group gap="xs" wrap="nowrap">
        <Stack flex={1} gap={0}>
          <Text c="dimmed" lineClamp={2} title={leftOut}>
            {before
              ? describeMoves(discs, before)
              : `${choices.chosen.size} of ${countOf(points.length, 'point')} chosen. The IDs must match the wiring.`}{' '}
            {leftOut}
          </Text>
          {plan.proposal && <Mark tone="info">{plan.proposal}</Mark>}
          {finding && <Mark tone={finding.severity}>{finding.message}</Mark>}
        </Stack>
        <Button variant="default" onClick={onBack}>
          Back
        </Button>
        <Button disabled={plan.problem !== undefined} onClick={() => onImport(discs, mode)}>
          {before ? 'Update positions' : 'Import'}
        </Button>
      </Group>
    </Stack>
  );
}

function describeMoves(discs: readonly Disc[], before: ReadonlyMap<number, Vec3>): string {
  const movesM = discs.flatMap(({ id, position }) => {
    const old = before.get(id);
    return old ? [distance(old, position)] : [];
  });
  const largestMm = fixed(Math.max(0, ...movesM) * 1000, 1);
  return `${movesM.length} of ${countOf(before.size, 'disc')} measured again. The largest move is ${largestMm} mm. Normals are kept.`;
}
