import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { RecordingPreview } from '#shared/api/relay';
import { api, isDesktop } from '../client/api';
import { formatDuration, formatSize } from '../kit/format';
import { Mark } from '../kit/Mark';
import { useBusy } from '../kit/use-busy';

/** Saves the current or last recording, after showing what it reveals. */
export function RelaySaveButton(): ReactElement {
  const [preview, setPreview] = useState<RecordingPreview>();
  const [isBusy, whileBusy] = useBusy();
  return (
    <>
      <Button variant="default" loading={isBusy} onClick={whileBusy(() => api.call('relay.preview').then(setPreview))}>
        Save recording…
      </Button>
      {preview && <SaveDialog preview={preview} onClose={() => setPreview(undefined)} />}
    </>
  );
}

function SaveDialog({ preview, onClose }: { preview: RecordingPreview; onClose: () => void }): ReactElement {
  const { name, sizeBytes, durationS, reveals } = preview;
  const [savedTo, setSavedTo] = useState<string>();
  const [isBusy, whileBusy] = useBusy();
  const save = whileBusy(async () => {
    const to = isDesktop ? await api.call('desktop.chooseDestination', { name }) : undefined;
    if (to !== null) setSavedTo(await api.call('relay.save', { to: to?.handle }));
  });

  return (
    <Modal opened onClose={onClose} title="What this recording reveals" size="lg">
      <Stack gap="sm">
        <Text c="dimmed">
          It lasts {formatDuration(durationS)} and takes {formatSize(sizeBytes)}. Nothing is left out or masked, and
          Sextant sends it nowhere.
        </Text>
        {reveals.map(({ topic, count, examples }) => (
          <div key={topic}>
            <Text fw={600}>{topic}</Text>
            <pre className="plain-text">{examples.join('\n')}</pre>
            {count > examples.length && <Text c="dimmed">and {count - examples.length} more</Text>}
          </div>
        ))}
        {savedTo && <Mark tone="good">Saved as {savedTo}</Mark>}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            {savedTo ? 'Done' : 'Cancel'}
          </Button>
          {!savedTo && (
            <Button loading={isBusy} onClick={save}>
              Save
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
