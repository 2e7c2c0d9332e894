import { ActionIcon, Menu, Text, UnstyledButton } from '@mantine/core';
import { IconDots } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { ListedCapture } from '#shared/api/capture';
import { captureTitle } from '#shared/capture/capture-name';
import { askForm } from '../kit/ask-form';
import { confirm } from '../kit/confirm';
import { formatSize, formatTime } from '../kit/format';
import { Panel } from '../kit/layout';
import { attempt } from '../kit/notify';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';
import { usePlayback, useRecording } from '../client/capture-state';
import { closeCapture, openCapture, useCapture } from './capture-store';

const isOpen = (handle: string): boolean => useCapture.getState().info?.handle === handle;

async function renameCapture({ handle, name }: ListedCapture): Promise<void> {
  const answers = await askForm({
    title: 'Rename the capture',
    action: 'Rename',
    questions: { name: { label: 'Name', value: captureTitle(name) } },
  });
  if (!answers) return;
  const newHandle = await api.call('capture.rename', { handle, name: answers.name });
  if (isOpen(handle)) await openCapture(newHandle);
}

async function deleteCapture({ handle, name, sizeBytes }: ListedCapture): Promise<void> {
  const consequence = `${captureTitle(name)} (${formatSize(sizeBytes)}) is removed from the disk for good.`;
  if (!(await confirm('Delete this capture?', consequence, 'Delete'))) return;
  await api.call('capture.delete', { handle });
  if (isOpen(handle)) closeCapture();
}

export function CaptureList(): ReactElement {
  const isRecording = useRecording((status) => status?.isRunning);
  const [listing, reload] = useLoaded(() => api.call('capture.list'), isRecording);
  return (
    <Panel grow flush title="Captures">
      {listing?.files.map((file) => (
        <Row key={file.handle} file={file} onChanged={reload} />
      ))}
      <Text c="dimmed" fz={12} p="sm" className="keep-lines">
        These are the files in {listing?.folder}. Put others there to list them.
      </Text>
    </Panel>
  );
}

function Row({ file, onChanged }: { file: ListedCapture; onChanged: () => void }): ReactElement {
  const { handle, name, sizeBytes, modifiedTime } = file;
  const title = captureTitle(name);
  const isCurrent = useCapture(({ info }) => info?.handle === handle);
  const isRecorded = useRecording((status) => !!status?.isRunning && status.handle === handle);
  const isReplayed = usePlayback((playback) => playback?.handle === handle);
  const use = (isRecorded && 'Being recorded') || (isReplayed && 'Being replayed');
  const change = attempt((job: (file: ListedCapture) => Promise<void>) => job(file).finally(onChanged));
  return (
    <div className="capture-row">
      <UnstyledButton className="row-button" aria-current={isCurrent} onClick={attempt(() => openCapture(handle))}>
        <Text truncate title={title}>
          {title}
        </Text>
        <Text c="dimmed" fz={12} truncate>
          {use || `${formatSize(sizeBytes)}, ${formatTime(modifiedTime)}`}
        </Text>
      </UnstyledButton>
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="subtle" color="gray" pos="absolute" top={12} right={6} aria-label={`Change ${title}`}>
            <IconDots size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          {use && <Menu.Label>{use}</Menu.Label>}
          <Menu.Item disabled={!!use} onClick={() => change(renameCapture)}>
            Rename…
          </Menu.Item>
          <Menu.Item disabled={!!use} onClick={() => change(deleteCapture)}>
            Delete…
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </div>
  );
}
