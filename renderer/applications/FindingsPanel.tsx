import { Group, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { ApplicationFinding, ApplicationSetUp } from '#shared/api/applications';
import { api } from '../client/api';
import { useIsConnected, useTracker } from '../client/tracker-store';
import { useAction } from '../kit/actions';
import { DataTable } from '../kit/DataTable';
import { Empty, Panel } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { useBusy } from '../kit/use-busy';
import { useStationFacts } from '../site/use-station-facts';
import { TrackerButton } from '../widgets/TrackerButton';
import { requestWrite } from '../write/write-store';
import type { SetUpOutcome } from './use-set-up';

/** Such as " (--wands)". */
const FLAG_HINT = / \(--[a-z]+\)/g;

/** Remedies also serve the command line, whose flags and commands are controls here. */
function inScreenWords(remedy: string): string {
  return remedy.replace(FLAG_HINT, '').replaceAll('"sextant share"', 'Share, below,');
}

export function FindingsPanel({ setUp }: SetUpOutcome): ReactElement {
  const isConnected = useIsConnected();
  const [isBusy, whileBusy] = useBusy();
  const readAgain = whileBusy(() => api.call('tracker.refresh'));
  useAction('retrieve', readAgain, isConnected && !isBusy);
  return (
    <Panel
      flush
      width={450}
      title="Findings"
      tools={
        <TrackerButton variant="default" loading={isBusy} onClick={readAgain}>
          Read the tracker again
        </TrackerButton>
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

function Findings({ fileName, findings, overwrites, carried }: ApplicationSetUp): ReactElement {
  const factsOf = useStationFacts();
  const needs = findings.filter(({ severity }) => severity !== 'info');
  const notes = findings.filter(({ severity }) => severity === 'info');
  return (
    <>
      {needs.length === 0 && (
        <div className="list-row">
          <Mark tone="good">Sextant found nothing that the tracker lacks for this program.</Mark>
        </div>
      )}
      {needs.map((finding, index) => (
        <FindingRow key={index} {...finding} />
      ))}
      <Heading>Overwritten when the program starts</Heading>
      {overwrites.length > 0 ? (
        <DataTable
          label="Overwritten settings"
          className="overwrites"
          stickyHeader={false}
          head={['Setting', 'Now', 'Becomes']}
          rows={overwrites.map(({ setting, station, current, becomes }) => [
            station === undefined ? setting : `${factsOf(station).label}: ${setting}`,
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
      {notes.length > 0 && <Heading>Good to know</Heading>}
      {notes.map((finding, index) => (
        <FindingRow key={index} {...finding} />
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
            {inScreenWords(remedy)}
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
