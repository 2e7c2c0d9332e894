import './capture.css';
import { Button } from '@mantine/core';
import { IconPlayerRecord } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { captureTitle } from '#shared/capture/capture-name';
import { runAction, useAction } from '../kit/actions';
import { Empty, Panel, Screen } from '../kit/layout';
import { attempt } from '../kit/notify';
import { api, isDesktop } from '../client/api';
import { openCapture, playCapture, useCapture } from './capture-store';
import { CaptureList } from './CaptureList';
import { CaptureView } from './CaptureView';
import { ExportDialog } from './ExportDialog';
import { RecordPanel } from './RecordPanel';
import { useFollowedRecording } from './use-followed-recording';

async function chooseCapture(): Promise<void> {
  const file = isDesktop ? await api.call('desktop.chooseFile', { kind: 'capture' }) : null;
  if (file) await openCapture(file.handle);
}

export default function CaptureScreen(): ReactElement {
  const { info, range } = useCapture();
  const isRecording = useFollowedRecording();
  const [isExporting, setIsExporting] = useState(false);
  useAction('open', attempt(chooseCapture));

  return (
    <Screen
      title="Capture"
      detail={info && captureTitle(info.name)}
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
            disabled={!info || isRecording}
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
          <CaptureList />
        </div>
        {info ? (
          <CaptureView key={info.handle} info={info} range={range} isRecording={isRecording} />
        ) : (
          <Panel grow>
            {isRecording ? (
              <Empty icon={IconPlayerRecord} title="Nothing is written yet">
                The recording shows here as it reaches the disk. If only losses are kept, that is after the first loss
                or marker.
              </Empty>
            ) : (
              <Empty icon={IconPlayerRecord} title="No capture is open">
                Record one, or pick one from the list, to plot it, measure it, replay it on the other screens or export
                it.
              </Empty>
            )}
          </Panel>
        )}
      </div>
      {isExporting && info && <ExportDialog info={info} range={range} onClose={() => setIsExporting(false)} />}
    </Screen>
  );
}
