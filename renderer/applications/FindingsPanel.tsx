import { Button, Group, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { APPLICATIONS, type ApplicationFinding, type ApplicationSetUp } from '#shared/api/applications';
import { useTracker } from '../client/tracker-store';
import { DataTable } from '../kit/DataTable';
import { Empty, Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { requestWrite } from '../write/write-store';
import type { SetUpReading } from './use-set-up';

export function FindingsPanel({ setUp, readAgain }: SetUpReading): ReactElement {
  return (
    <Panel
      flush
      width={450}
      title="Findings"
      tools={
        <Button variant="default" disabled={!setUp} onClick={readAgain}>
          Check again
        </Button>
      }
    >
      {setUp ? (
        <Findings {...setUp} />
      ) : (
        <Empty title="Not checked yet">
          What the program needs, and what it overwrites, shows here together with its configuration.
        </Empty>
      )}
    </Panel>
  );
}

function Findings({ application, fileName, findings, overwrites, carried }: ApplicationSetUp): ReactElement {
  const { label } = APPLICATIONS[application];
  return (
    <>
      {findings.every(({ severity }) => severity === 'info') && (
        <div className="list-row">
          <Mark tone="good">Sextant found nothing that the tracker lacks for this program.</Mark>
        </div>
      )}
      {findings.map((finding, index) => (
        <FindingRow key={index} {...finding} />
      ))}
      <Heading>Overwritten when {label} starts</Heading>
      {overwrites.length > 0 ? (
        <DataTable
          label="Overwritten settings"
          stickyHeader={false}
          head={['Setting', 'Now', 'Becomes']}
          rows={overwrites.map(({ setting, station, current, becomes }) => [
            station === undefined ? setting : `Station ${station}: ${setting}`,
            current,
            becomes,
          ])}
        />
      ) : (
        <Text className="list-row" c="dimmed">
          No setting is known to change.
        </Text>
      )}
      {carried.length > 0 && <Heading>Kept, because {fileName} carries it</Heading>}
      {carried.map((setting) => (
        <div key={setting} className="list-row">
          <Mark tone="good">{setting}</Mark>
        </div>
      ))}
    </>
  );
}

function Heading({ children }: { children: ReactNode }): ReactElement {
  return (
    <Title order={3} className="set-up-heading">
      {children}
    </Title>
  );
}

function FindingRow({ severity, message, remedy, fix }: ApplicationFinding): ReactElement {
  const isObserving = useTracker(({ request }) => request?.observeOnly);
  return (
    <Group className="list-row" display="flex" justify="space-between" align="flex-start" gap="xs" wrap="nowrap">
      <Mark tone={severity}>
        {message}
        {remedy && (
          <Text span display="block" c="dimmed">
            {remedy}
          </Text>
        )}
      </Mark>
      {fix && (
        <TrackerButton
          flex="none"
          variant="light"
          aria-label={`Fix: ${fix.title}`}
          obstacle={isObserving && 'You are only observing. Connect again without that to change the tracker.'}
          onClick={attempt(() => requestWrite({ title: fix.title, change: fix.script, isDeliberate: true }))}
        >
          Fix…
        </TrackerButton>
      )}
    </Group>
  );
}
