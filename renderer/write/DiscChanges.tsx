import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import type { DiscChange } from '#shared/config/diff';
import type { DrawnPoint } from '#shared/constellation/drawing';
import { PointDrawing } from '../widgets/PointDrawing';
import { useTracker } from '../client/tracker-store';

function draw(change: DiscChange): DrawnPoint {
  if (change.kind === 'removed') return { position: change.before.position, tone: 'error' };
  return { ...change.after, from: change.before?.position, tone: change.kind === 'added' ? 'good' : 'warning' };
}

/** Removed discs are hollow, and a dashed line shows where a moved one comes from. */
export function DiscChanges({ changes }: { changes: readonly DiscChange[] }): ReactElement {
  const held = useTracker((state) => state.settings?.discs) ?? [];
  const changedIds = new Set(changes.map(({ id }) => id));
  const points = [
    ...held.filter(({ id }) => !changedIds.has(id)).map(({ position }): DrawnPoint => ({ position, tone: 'muted' })),
    ...changes.map(draw),
  ];
  return (
    <Group gap={8} wrap="nowrap">
      {(['XY', 'XZ', 'YZ'] as const).map((plane) => (
        <PointDrawing key={plane} points={points} plane={plane} width={310} height={150} />
      ))}
    </Group>
  );
}
