import { Button, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { modals } from '@mantine/modals';
import { useState, type ReactElement } from 'react';
import { labelOf } from '#shared/api/connection';
import { attempt } from '../kit/notify';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';

/** No key can look like this. */
const ANOTHER = '(another)';

/** Names the connected tracker, and corrects Sextant where it took it for the wrong one. */
export function openTrackerDialog(): void {
  modals.open({ title: 'This tracker', size: 460, children: <TrackerForm /> });
}

function TrackerForm(): ReactElement {
  const tracker = useTracker((state) => state.tracker);
  const isUnplaced = useTracker((state) => state.predecessor !== undefined);
  const [known = []] = useLoaded(() => api.call('trackers.list'));
  const [key, setKey] = useState(tracker?.key ?? ANOTHER);
  const [name, setName] = useState(tracker?.name ?? '');
  const choices = known.filter((each) => each.key === tracker?.key || !each.isInDoubt);

  function choose(chosenKey: string): void {
    setKey(chosenKey);
    setName(known.find((each) => each.key === chosenKey)?.name ?? '');
  }
  const save = attempt(async () => {
    if (key !== tracker?.key || isUnplaced)
      await api.call('trackers.identify', { key: key === ANOTHER ? undefined : key });
    await api.call('trackers.name', { name });
    modals.closeAll();
  });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        save();
      }}
    >
      <Stack gap="xs">
        <TextInput
          data-autofocus
          label="Name"
          description="Kept on this computer, and shown in the status bar and beside backups."
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <NativeSelect
          label="Known as"
          description="Sextant goes by what a tracker holds. Change this if it took it for the wrong one."
          data={[
            ...choices.map((each) => ({ value: each.key, label: labelOf(each) })),
            { value: ANOTHER, label: 'None of these' },
          ]}
          value={key}
          onChange={({ target }) => choose(target.value)}
        />
        <Group justify="flex-end" gap="xs" mt={6}>
          <Button variant="default" onClick={() => modals.closeAll()}>
            Cancel
          </Button>
          <Button type="submit">Save</Button>
        </Group>
      </Stack>
    </form>
  );
}
