import { Button, Checkbox, Group, SimpleGrid, Text, TextInput } from '@mantine/core';
import { IconPlayerRecordFilled, IconPlayerStopFilled } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import type { RecordingStatus } from '#shared/api/capture';
import { problemWithName } from '#shared/capture/capture-name';
import { fixed } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { formatDuration, formatSize } from '../kit/format';
import { NumberBox } from '../kit/inputs';
import { Panel } from '../kit/layout';
import { attempt, showDone } from '../kit/notify';
import { useBusy } from '../kit/use-busy';
import { api } from '../client/api';
import { useRecording } from '../client/capture-state';
import { mustLeaveStream } from '../client/neighbours';
import { useTracker } from '../client/tracker-store';

const positive = (value: number): number | undefined => (value > 0 ? value : undefined);

export function RecordPanel(): ReactElement {
  const recording = useRecording();
  return <Panel title="Record">{recording?.isRunning ? <Running status={recording} /> : <Setup />}</Panel>;
}

function Setup(): ReactElement {
  const hasLink = useTracker(({ link }) => link === 'connected');
  const [name, setName] = useState('');
  const [minutes, setMinutes] = useState(NaN);
  const [megabytes, setMegabytes] = useState(NaN);
  const [isTriggered, setIsTriggered] = useState(false);
  const [trigger, setTrigger] = useState({ beforeS: 10, afterS: 10 });
  const [isBusy, whileBusy] = useBusy();
  const isValid =
    !isTriggered || (trigger.beforeS >= 0 && trigger.beforeS <= 300 && trigger.afterS >= 0 && trigger.afterS <= 3600);
  const chosenName = name.trim() === '' ? undefined : name;
  const nameProblem = chosenName && problemWithName(chosenName);
  const start = whileBusy(async () =>
    api.call('capture.record', {
      name: chosenName,
      asFound: await mustLeaveStream(),
      seconds: positive(minutes * 60),
      megabytes: positive(megabytes),
      trigger: isTriggered ? trigger : undefined,
    }),
  );
  return (
    <>
      <TextInput
        label="Name"
        placeholder="The date and time"
        value={name}
        error={nameProblem}
        onChange={({ target }) => setName(target.value)}
      />
      <Group grow gap="xs">
        <NumberBox label="Stop after" unit="min" placeholder="Never" value={minutes} onChange={setMinutes} />
        <NumberBox label="Stop at" unit="MB" placeholder="Never" value={megabytes} onChange={setMegabytes} />
      </Group>
      <Checkbox
        label="Keep only losses of tracking"
        checked={isTriggered}
        onChange={({ target }) => setIsTriggered(target.checked)}
      />
      {isTriggered && (
        <Group grow gap="xs" align="flex-start">
          <NumberBox
            label="Before each"
            unit="s"
            error={!isValid && 'Up to 300 s'}
            value={trigger.beforeS}
            onChange={(beforeS) => setTrigger({ ...trigger, beforeS })}
          />
          <NumberBox
            label="After each"
            unit="s"
            error={!isValid && 'Up to 3600 s'}
            value={trigger.afterS}
            onChange={(afterS) => setTrigger({ ...trigger, afterS })}
          />
        </Group>
      )}
      <Button
        leftSection={<IconPlayerRecordFilled size={14} />}
        disabled={!hasLink || !isValid || !!nameProblem}
        loading={isBusy}
        onClick={start}
      >
        {hasLink ? 'Start recording' : 'Connect to record'}
      </Button>
    </>
  );
}

function Running({ status }: { status: RecordingStatus }): ReactElement {
  const { elapsedS, sizeBytes, recordRateHz, freeBytes, triggerCount } = status;
  const [text, setText] = useState('');
  const mark = attempt(async () => {
    await api.call('capture.mark', { text: text.trim() || 'Marker' });
    setText('');
    showDone(`Marked at ${formatDuration(elapsedS)}`);
  });
  const figures = [
    formatDuration(elapsedS),
    formatSize(sizeBytes),
    `${fixed(recordRateHz, 0)} records/s`,
    freeBytes !== undefined && `${formatSize(freeBytes)} free`,
    triggerCount !== undefined && countOf(triggerCount, 'trigger'),
  ];
  return (
    <>
      <SimpleGrid cols={2} spacing={2} className="figures">
        {figures.map(
          (figure, index) =>
            figure && (
              <Text key={index} fw={index < 2 ? 600 : undefined} fz={index < 2 ? 19 : undefined}>
                {figure}
              </Text>
            ),
        )}
      </SimpleGrid>
      <Group gap={6} wrap="nowrap">
        <TextInput
          flex={1}
          aria-label="Marker text"
          placeholder="What just happened"
          maxLength={200}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && mark()}
        />
        <Button variant="default" onClick={mark}>
          Mark
        </Button>
      </Group>
      <Button
        color="red.9"
        leftSection={<IconPlayerStopFilled size={14} />}
        onClick={attempt(() => api.call('capture.stop'))}
      >
        Stop recording
      </Button>
    </>
  );
}
