import { Button, Text, UnstyledButton } from '@mantine/core';
import { IconPlayerRecord } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { runAction, useAction } from '../kit/actions';
import { formatSize } from '../kit/format';
import { Empty, Panel, Screen } from '../kit/layout';
import { attempt } from '../kit/notify';
import { useLoaded } from '../kit/use-loaded';
import { api, isDesktop } from '../client/api';
import { useRecording } from '../client/capture-state';
import { openCapture, playCapture, useCapture } from './capture-store';
import { CaptureView } from './CaptureView';
import { ExportDialog } from './ExportDialog';
import { RecordPanel } from './RecordPanel';

async function chooseCapture(): Promise<void> {
  const file = isDesktop ? await api.call('desktop.chooseFile', { kind: 'capture' }) : null;
  if (file) await openCapture(file.handle);
}

export default function CaptureScreen(): ReactElement {
  const { info, range } = useCapture();
  const [listing] = useLoaded(
    () => api.call('capture.list'),
    useRecording((status) => status?.isRunning),
  );
  const [isExporting, setIsExporting] = useState(false);
  useAction('open', attempt(chooseCapture));

  return (
    <Screen
      title="Capture"
      detail={info?.name}
      tools={
        <>
          {isDesktop && (
            <Button variant="default" onClick={() => runAction('open')}>
              Open…
            </Button>
          )}
          <Button variant="default" disabled={!info} onClick={() => setIsExporting(true)}>
            Export…
          </Button>
          <Button
            disabled={!info}
            onClick={attempt(async () => info && playCapture(info, { isPlaying: true, positionS: range?.[0] }))}
          >
            Replay
          </Button>
        </>
      }
    >
      <div className="row">
        <div className="column" style={{ flex: '0 0 250px' }}>
          <RecordPanel />
          <Panel grow flush title="Captures">
            {listing?.files.map(({ handle, name, sizeBytes }) => (
              <UnstyledButton
                key={handle}
                className="row-button"
                aria-current={handle === info?.handle}
                bg={handle === info?.handle ? 'var(--accent-wash)' : undefined}
                onClick={attempt(() => openCapture(handle))}
              >
                <Text truncate>{name}</Text>
                <Text c="dimmed" fz={12}>
                  {formatSize(sizeBytes)}
                </Text>
              </UnstyledButton>
            ))}
            <Text c="dimmed" fz={12} p="sm" className="keep-lines">
              These are the files in {listing?.folder}. Put others there to list them.
            </Text>
          </Panel>
        </div>
        {info ? (
          <CaptureView key={`${info.handle} ${info.durationS}`} info={info} range={range} />
        ) : (
          <Panel grow>
            <Empty icon={IconPlayerRecord} title="No capture is open">
              Record one, or pick one from the list, to plot it, measure it, replay it on the other screens or export
              it.
            </Empty>
          </Panel>
        )}
      </div>
      {isExporting && info && <ExportDialog info={info} range={range} onClose={() => setIsExporting(false)} />}
    </Screen>
  );
}
