import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconPlugConnectedX } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { APPLICATION_IDS, APPLICATIONS, type ApplicationSetUp } from '#shared/api/applications';
import { api, isDesktop } from '../client/api';
import { saveFile } from '../client/files';
import { useIsConnected } from '../client/tracker-store';
import { runAction, useAction } from '../kit/actions';
import { copyText } from '../kit/clipboard';
import { Empty, Panel, ProblemAlert } from '../kit/layout';
import { attempt, showDone } from '../kit/notify';
import { PanelTabs } from '../kit/PanelTabs';
import { OperationProgress } from '../widgets/OperationProgress';
import { useSetUpRequest, type SetUpReading } from './use-set-up';

const TYPING_PAUSE_MS = 500;
const LABELS = APPLICATION_IDS.map((id) => APPLICATIONS[id].label);

function pick(label: string): void {
  const application = APPLICATION_IDS.find((id) => APPLICATIONS[id].label === label);
  if (application) useSetUpRequest.setState({ application });
}

async function save({ fileName, config }: ApplicationSetUp): Promise<void> {
  // The program looks for exactly this name, and a dialog with a file type could add ".txt" to it.
  const file = isDesktop ? await api.call('desktop.chooseDestination', { name: fileName }) : { name: fileName };
  const saved = file && (await saveFile('text', file, config));
  if (saved) showDone(`Saved ${saved.name}`);
}

export function ConfigurationPanel({ setUp, problem, readAgain }: SetUpReading): ReactElement {
  const { label, fileName } = APPLICATIONS[useSetUpRequest(({ application }) => application)];
  const isConnected = useIsConnected();
  const saveShown = attempt(async () => setUp && save(setUp));
  useAction('save', saveShown, !!setUp);
  useAction('saveAs', saveShown, !!setUp);
  useAction('retrieve', readAgain);

  return (
    <Panel
      grow
      flush
      title={<PanelTabs label="Program" tabs={LABELS} value={label} onChange={pick} />}
      tools={
        <>
          <Button variant="default" disabled={!setUp} onClick={() => setUp && copyText(setUp.config, fileName)}>
            Copy
          </Button>
          <Button disabled={!setUp} onClick={() => runAction('save')}>
            Save {fileName}…
          </Button>
        </>
      }
    >
      <PortRow portInUse={setUp?.port} />
      {setUp && (
        <>
          <pre className="plain-text configuration" tabIndex={0} role="region" aria-label={fileName}>
            {setUp.config}
          </pre>
          <Text c="dimmed" px="sm" py={6} style={{ borderTop: '1px solid var(--line)' }}>
            The tracker takes one program at a time, so disconnect Sextant before you start this one.
          </Text>
        </>
      )}
      {problem && (
        <Stack p="sm" align="flex-start">
          <ProblemAlert problem={problem} />
          <Button variant="default" onClick={readAgain}>
            Try again
          </Button>
        </Stack>
      )}
      {isConnected && !setUp && !problem && (
        <Stack p="sm">
          <OperationProgress waitingText="Reading the tracker" />
        </Stack>
      )}
      {!isConnected && (
        <Empty icon={IconPlugConnectedX} title="Waiting for the tracker">
          Check its power and its cable. The configuration comes back with the link.
        </Empty>
      )}
    </Panel>
  );
}

/** The program may run on another computer, where the tracker's port has another name. */
function PortRow({ portInUse }: { portInUse?: string }): ReactElement {
  const [typed, setTyped] = useState(useSetUpRequest.getState().port ?? '');
  const ask = useDebouncedCallback((text: string) => useSetUpRequest.setState({ port: text.trim() || undefined }), {
    delay: TYPING_PAUSE_MS,
    flushOnUnmount: true,
  });
  return (
    <Group className="list-row" display="flex" gap="xs" wrap="nowrap">
      <Text component="label" htmlFor="program-port" flex="none">
        Port on the program's computer
      </Text>
      <TextInput
        id="program-port"
        w={190}
        maxLength={260}
        placeholder={portInUse}
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          ask(target.value);
        }}
        onBlur={ask.flush}
      />
      <Text c="dimmed" truncate flex={1}>
        A serial port, or tcp://address
      </Text>
    </Group>
  );
}
