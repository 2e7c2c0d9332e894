import { Button, Stack, Text } from '@mantine/core';
import { IconPlugConnectedX } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { APPLICATION_IDS, APPLICATIONS, type ApplicationSetUp } from '#shared/api/applications';
import { api, isDesktop } from '../client/api';
import { saveFile } from '../client/files';
import { useTracker } from '../client/tracker-store';
import { runAction, useAction } from '../kit/actions';
import { copyText } from '../kit/clipboard';
import { Empty, Panel, ProblemAlert } from '../kit/layout';
import { attempt, showDone } from '../kit/notify';
import { PanelTabs } from '../kit/PanelTabs';
import { SetUpChoices } from './SetUpChoices';
import { useSetUpRequest, type SetUpOutcome } from './use-set-up';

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

export function ConfigurationPanel({ setUp, problem }: SetUpOutcome): ReactElement {
  const { label, fileName } = APPLICATIONS[useSetUpRequest(({ application }) => application)];
  const { link, source, tracker } = useTracker();
  const saveShown = attempt(async () => setUp && save(setUp));
  useAction('save', saveShown, !!setUp);
  useAction('saveAs', saveShown, !!setUp);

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
      <SetUpChoices key={tracker?.key} setUp={setUp} />
      {setUp && (
        <>
          <pre className="plain-text configuration" tabIndex={0} role="region" aria-label={fileName}>
            {setUp.config}
          </pre>
          {source === 'tracker' && (
            <Text c="dimmed" px="sm" py={6} style={{ borderTop: '1px solid var(--line)' }}>
              The tracker takes one program at a time, so disconnect Sextant before you start this one.
            </Text>
          )}
        </>
      )}
      {problem && (
        <Stack p="sm">
          <ProblemAlert problem={problem} />
        </Stack>
      )}
      {link !== 'connected' && (
        <Empty icon={IconPlugConnectedX} title="Waiting for the tracker">
          Check its power and cable. This comes back with the link.
        </Empty>
      )}
    </Panel>
  );
}
