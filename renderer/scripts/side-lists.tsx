import { Button, Group, Switch, Text, UnstyledButton } from '@mantine/core';
import { IconArchive, IconFileCode, IconHistory } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { labelOf } from '#shared/api/connection';
import type { Backup } from '#shared/api/scripts';
import { countOf } from '#shared/common/text';
import { discsOf, errorsOf, type Script } from '#shared/config/script';
import { formatTime } from '../kit/format';
import { Empty } from '../kit/layout';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { useLoaded } from '../kit/use-loaded';
import { api } from '../client/api';
import { useIsConnected, useTracker } from '../client/tracker-store';
import { OUTCOMES } from '../write/outcomes';
import { restoreBackup, useWrite } from '../write/write-store';
import { backUpNow } from './backup-limits';
import { replaceScript } from './script-store';

const MAX_ROWS = 200;
const REASONS: Record<Backup['reason'], string> = {
  manual: 'made by hand',
  'before-write': 'before a write',
  visit: 'as Sextant last saw it',
};

export function CheckList({ script, showLine }: { script: Script; showLine: (line: number) => void }): ReactElement {
  const { statements, diagnostics } = script;
  if (statements.length + diagnostics.length === 0)
    return (
      <Empty icon={IconFileCode} title="No script yet">
        Every line is checked here as you type, before anything can be sent.
      </Empty>
    );
  const errorCount = errorsOf(diagnostics).length;
  const discs = discsOf(script);
  return (
    <>
      <div className="list-row">
        {errorCount > 0 ? (
          <Mark tone="error">
            <b>{countOf(errorCount, 'error')}.</b> The script cannot be sent as it is.
          </Mark>
        ) : statements.length === 0 ? (
          <Mark tone="warning">
            <b>No commands.</b> If this is a survey, bring it in under Constellation, Import.
          </Mark>
        ) : (
          <Mark tone="good">
            {countOf(statements.length, 'command')}
            {discs && `, ${countOf(discs.length, 'disc')}`}, no errors
          </Mark>
        )}
      </div>
      {[...errorsOf(diagnostics), ...diagnostics.filter(({ severity }) => severity === 'warning')]
        .slice(0, MAX_ROWS)
        .map(({ line, severity, message }, index) => (
          <UnstyledButton key={index} className="row-button" onClick={() => showLine(line)}>
            <Mark tone={severity}>
              <b>Line {line}</b> {message}
            </Mark>
          </UnstyledButton>
        ))}
    </>
  );
}

/** Gives the name of the tracker that a backup or a write was filed under. */
function useTrackerLabel(): (trackerKey: string) => string {
  const connected = useTracker(({ tracker }) => `${tracker?.key ?? ''} ${tracker?.name ?? ''}`);
  const [trackers = []] = useLoaded(() => api.call('trackers.list'), connected);
  return (trackerKey) => {
    const tracker = trackers.find(({ key, formerKeys }) => key === trackerKey || formerKeys.includes(trackerKey));
    return tracker ? labelOf(tracker) : trackerKey;
  };
}

export function BackupList(): ReactElement {
  const isConnected = useIsConnected();
  const trackerKey = useTracker((state) => state.tracker?.key);
  const isNamed = useTracker((state) => state.tracker?.name !== undefined);
  const labelFor = useTrackerLabel();
  const [showsAll, setShowsAll] = useState(false);
  const writeCount = useWrite((state) => state.writeCount);
  const [backups = [], reload] = useLoaded(() => api.call('backups.list'), `${writeCount} ${trackerKey ?? ''}`);
  const [history = []] = useLoaded(() => api.call('scripts.history'), writeCount);
  function reasonFor({ id, reason }: Backup): string {
    const write = history.find(({ backupId }) => backupId === id);
    return write ? `before “${write.title}”` : REASONS[reason];
  }
  const shown = backups.filter((backup) => showsAll || !trackerKey || backup.trackerKey === trackerKey);
  const open = attempt(async ({ id }: Backup) =>
    replaceScript({ name: id.replace('/', '_') }, await api.call('backups.read', { id })),
  );
  return (
    <>
      <Group className="list-row" display="flex" justify="space-between">
        <Button variant="default" disabled={!isConnected} onClick={attempt(() => backUpNow().then(reload))}>
          Back up now
        </Button>
        {trackerKey && (
          <Switch label="All trackers" checked={showsAll} onChange={({ target }) => setShowsAll(target.checked)} />
        )}
      </Group>
      {shown.length === 0 && (
        <Empty icon={IconArchive} title="No backups yet">
          One is made on connecting and before every write.
        </Empty>
      )}
      {shown.slice(0, MAX_ROWS).map((backup) => (
        <div key={backup.id} className="list-row">
          <Text fw={600}>{formatTime(backup.time)}</Text>
          <Text c="dimmed">
            {countOf(backup.discCount, 'disc')}, {reasonFor(backup)}
            {(isNamed || backup.trackerKey !== trackerKey) && `, ${labelFor(backup.trackerKey)}`}
          </Text>
          <Group gap={6} mt={4}>
            <Button size="compact-xs" variant="default" onClick={() => open(backup)}>
              Open
            </Button>
            <Button
              size="compact-xs"
              variant="default"
              disabled={!isConnected}
              onClick={attempt(() => restoreBackup(backup.id, backup.time))}
            >
              Compare and restore…
            </Button>
          </Group>
        </div>
      ))}
    </>
  );
}

export function HistoryList(): ReactElement {
  const labelFor = useTrackerLabel();
  const [history = []] = useLoaded(
    () => api.call('scripts.history'),
    useWrite((state) => state.writeCount),
  );
  if (history.length === 0)
    return (
      <Empty icon={IconHistory} title="Nothing sent yet">
        Every write to a tracker is listed here, with how it ended.
      </Empty>
    );
  return (
    <>
      {history.slice(0, MAX_ROWS).map(({ time, title, outcome, summary, trackerKey }) => (
        <div key={time} className="list-row">
          <Mark tone={OUTCOMES[outcome].tone}>
            <b>{title}</b>
          </Mark>
          <Text>{summary}</Text>
          <Text c="dimmed" fz={12}>
            {formatTime(time)}, {labelFor(trackerKey)}
          </Text>
        </div>
      ))}
    </>
  );
}
