import { Divider, Group, Stack, Text } from '@mantine/core';
import { useEffect, type ReactElement } from 'react';
import { api } from '../../client/api';
import { attempt } from '../../kit/notify';
import { useSite } from '../../site/site-store';
import { useChecklist } from '../../site/use-checklist';
import { TrackerButton } from '../../widgets/TrackerButton';
import { VerdictView } from '../../widgets/VerdictView';
import { useWiring } from '../../wiring/wiring-store';
import { WiringControls } from '../../wiring/WiringControls';
import { selectIds, useEditor } from '../editor-store';

export function WiringPanel(): ReactElement {
  const { steps, results } = useChecklist();
  const verdict = steps.find(({ id }) => id === 'wiring');
  const { litIds, by } = useWiring();
  const litId = litIds.at(-1);
  const selectedKey = useEditor((state) => state.selection.at(-1));
  const selected = useSite(({ site }) => site.discs.find(({ key }) => key === selectedKey));

  useEffect(() => {
    if (litId !== undefined) selectIds([litId]);
  }, [litId]);

  return (
    <Stack gap="sm">
      <WiringControls answers={results.wiring} />
      {verdict && <VerdictView verdict={verdict} />}
      <Divider />
      <Group gap="xs" wrap="nowrap">
        <Text c="dimmed" flex={1}>
          To find one disc in the room, select it in the drawing.
        </Text>
        <TrackerButton
          variant="default"
          obstacle={!selected && 'No disc is selected.'}
          onClick={attempt(async () => selected && api.call('discs.light', { id: selected.id, by }))}
        >
          Light disc {selected?.id}
        </TrackerButton>
      </Group>
    </Stack>
  );
}
