import { Button, Group, Progress, SegmentedControl, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { inChainOrder } from '#shared/site/layout';
import { Mark } from '../../kit/Mark';
import { attempt } from '../../kit/notify';
import { TrackerButton } from '../../widgets/TrackerButton';
import { api } from '../../client/api';
import { useChecklist } from '../../commission/use-checklist';
import { useSite } from '../../site/site-store';
import { selectIds, useEditor } from '../editor-store';

export function WiringPanel(): ReactElement {
  const chain = inChainOrder(useSite((state) => state.site.discs));
  const { wiring } = useChecklist().results;
  const selectedKey = useEditor((state) => state.selection.at(-1));
  const [by, setBy] = useState<'id' | 'number'>('id');
  const [litId, setLitId] = useState<number>();
  const current = chain.find(({ key }) => key === selectedKey) ?? chain.find(({ id }) => !(id in wiring)) ?? chain[0];
  const wrongIds = chain.filter(({ id }) => wiring[id] === false).map(({ id }) => id);
  const [firstWrongId] = wrongIds;
  const confirmedCount = chain.filter(({ id }) => wiring[id]).length;

  const light = attempt(async (id: number) => {
    selectIds([id]);
    setLitId(undefined);
    await api.call('wiring.light', { ids: [id], by, stepMs: 0 });
    setLitId(id);
  });
  function answer(id: number, isRight: boolean): void {
    attempt(() => api.call('wiring.confirm', { rightIds: isRight ? [id] : [], wrongIds: isRight ? [] : [id] }))();
    const next = chain.find((disc) => disc.id > id && !wiring[disc.id]);
    if (next) light(next.id);
    else setLitId(undefined);
  }

  return (
    <Stack gap="xs">
      <Text fw={600}>Confirm the wiring</Text>
      <Text c="dimmed">
        Each disc lights for about 7 s. Check that the one in the room is the one marked in the drawing. To light
        another, select it.
      </Text>
      {current && (
        <Group gap={6}>
          <TrackerButton variant="default" onClick={() => light(current.id)}>
            Light disc {current.id}
          </TrackerButton>
          <Button disabled={litId !== current.id} onClick={() => answer(current.id, true)}>
            Right one
          </Button>
          <Button variant="default" disabled={litId !== current.id} onClick={() => answer(current.id, false)}>
            Wrong or dark
          </Button>
        </Group>
      )}
      <Progress value={(100 * confirmedCount) / chain.length} aria-label="Discs confirmed" />
      <Mark tone={wrongIds.length > 0 ? 'error' : confirmedCount === chain.length ? 'good' : 'idle'}>
        {confirmedCount} of {chain.length} confirmed{wrongIds.length > 0 && `. Wrong: ${wrongIds.join(', ')}`}
      </Mark>
      {firstWrongId !== undefined && (
        <Group wrap="nowrap" gap="xs">
          <Text c="dimmed" flex={1}>
            Check the order of the cables, or renumber the discs and send them.
          </Text>
          <TrackerButton variant="default" flex="none" onClick={() => light(firstWrongId)}>
            Retry {firstWrongId}
          </TrackerButton>
        </Group>
      )}
      <Group wrap="nowrap" gap="xs">
        <Text c="dimmed" fz={12}>
          If nothing lights, this firmware may want the disc's row number instead of its ID.
        </Text>
        <SegmentedControl
          flex="none"
          aria-label="Name a disc by"
          data={
            [
              { value: 'id', label: 'By ID' },
              { value: 'number', label: 'By number' },
            ] as const
          }
          value={by}
          onChange={setBy}
        />
      </Group>
    </Stack>
  );
}
