import { Group, Switch, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { command } from '#shared/protocol/commands';
import { Empty } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';
import { saveText } from '../client/files';
import { useRadios } from '../client/radios';
import { useIsConnected, useTracker } from '../client/tracker-store';
import { requestCommands } from '../write/write-store';
import { TextReport, Toolbar } from '../widgets/TextReport';

export function ErrorList(): ReactElement {
  const isConnected = useIsConnected();
  const [errors, reload] = useLoaded(
    async () => (isConnected ? api.call('diagnostics.errors') : undefined),
    isConnected,
  );
  const send = attempt((title: string, name: 'MEC' | 'ME1' | 'ME0') =>
    requestCommands(title, command(name)).then(reload),
  );
  const save = attempt(() =>
    saveText('errors', (errors ?? []).map(({ text, meaning }) => `${text}\n    ${meaning}\n`).join('')),
  );
  return (
    <>
      <Toolbar>
        <TrackerButton variant="default" onClick={reload}>
          Fetch
        </TrackerButton>
        <TrackerButton variant="default" onClick={() => send('Clear the error list', 'MEC')}>
          Clear…
        </TrackerButton>
        <TrackerButton variant="default" obstacle={!errors?.length && 'There are no errors.'} onClick={save}>
          Save…
        </TrackerButton>
        <Group gap={6} ml="auto">
          <Text
            c="dimmed"
            title="The tracker then sends errors as they happen. Some drivers cannot cope with that, and the tracker cannot say whether it is on."
          >
            Reporting
          </Text>
          <TrackerButton variant="default" onClick={() => send('Turn error reporting on', 'ME1')}>
            On…
          </TrackerButton>
          <TrackerButton variant="default" onClick={() => send('Turn error reporting off', 'ME0')}>
            Off…
          </TrackerButton>
        </Group>
      </Toolbar>
      {errors?.length === 0 && <Empty title="The tracker has no stored errors" />}
      {errors?.map(({ code, text, meaning }, index) => (
        <div key={index} className="list-row">
          <Mark tone="warning">
            <b>{code}</b> {meaning}
          </Mark>
          <Text className="mono" c="dimmed" pl={21}>
            {text}
          </Text>
        </div>
      ))}
    </>
  );
}

export function CommandLog(): ReactElement {
  const isOn = useTracker((state) => state.settings?.system.commandLog) ?? false;
  const [text, setText] = useState<string>();
  const fetchLog = attempt(async () => {
    const entries = await api.call('diagnostics.commandLog');
    setText(
      entries
        .map(({ timeMs, command: logged }) => `${(timeMs / 1000).toFixed(3).padStart(12)} s  ${logged}`)
        .join('\n') || 'The log is empty.',
    );
  });
  return (
    <TextReport
      name="command-log"
      text={text}
      emptyText="With logging on, the tracker records every command from any program. Fetch it to see what an application really sends."
    >
      <TrackerButton variant="default" onClick={fetchLog}>
        Fetch
      </TrackerButton>
      <TrackerButton
        variant="default"
        onClick={attempt(() => requestCommands('Delete the command log', command('MLogClear')))}
      >
        Clear…
      </TrackerButton>
      <Switch
        label="Logging"
        checked={isOn}
        onChange={attempt(() => requestCommands('Command log', command(isOn ? 'MLogClose' : 'MLogOpen')))}
      />
    </TextReport>
  );
}

export function SystemLog(): ReactElement {
  const obstacle = useRadios().obstacleTo('readSystemLog');
  const [text, setText] = useState<string>();
  const fetchLog = attempt(async () => setText((await api.call('wireless.systemLog')) || 'The log is empty.'));
  return (
    <TextReport
      name="system-log"
      text={text}
      emptyText={obstacle ?? "The tracker's own record of start-ups and faults."}
    >
      <TrackerButton variant="default" obstacle={obstacle} onClick={fetchLog}>
        Fetch
      </TrackerButton>
    </TextReport>
  );
}
