import './console.css';
import { Button, Checkbox, Group, SegmentedControl, TextInput } from '@mantine/core';
import { IconPlayerPause, IconPlayerPlay, IconSearch } from '@tabler/icons-react';
import { memo, useEffect, useState, type ReactElement } from 'react';
import type { TrafficEntry } from '#shared/api/diagnostics';
import { clockTime, formatTraffic, keepRecent } from '#shared/api/traffic';
import { Empty, Panel, Screen } from '../kit/layout';
import { attempt, showProblem } from '../kit/notify';
import { api } from '../client/api';
import { saveText } from '../client/files';
import { RelaySwitch } from '../widgets/RelaySwitch';
import { CommandLine } from './CommandLine';

const ROWS_SHOWN = 300;
const OPTIONAL_KINDS = { record: 'Data records', routine: 'Polling' };
const COLOURS: Partial<Record<TrafficEntry['kind'], string>> = {
  command: 'var(--accent)',
  error: 'var(--error)',
  noise: 'var(--warning)',
};

function useTraffic(): TrafficEntry[] {
  const [entries, setEntries] = useState<TrafficEntry[]>([]);
  useEffect(() => {
    const unsubscribe = api.on('traffic', (added) => setEntries((old) => keepRecent([...old, ...added])));
    api.call('console.watch', { isOn: true }).then(setEntries, showProblem);
    return () => {
      unsubscribe();
      api.call('console.watch', { isOn: false }).catch(showProblem);
    };
  }, []);
  return entries;
}

export default function ConsoleScreen(): ReactElement {
  const live = useTraffic();
  const [frozen, setFrozen] = useState<TrafficEntry[]>();
  const [clearedUpTo, setClearedUpTo] = useState(0);
  const [shownKinds, setShownKinds] = useState(['record']);
  const [filter, setFilter] = useState('');
  const [form, setForm] = useState('Decoded');
  const matching = (frozen ?? live).filter(
    ({ id, kind, text, meaning, hex }) =>
      id > clearedUpTo &&
      (!(kind in OPTIONAL_KINDS) || shownKinds.includes(kind)) &&
      `${text} ${meaning} ${form === 'Hex' ? hex : ''}`.toLowerCase().includes(filter.toLowerCase()),
  );

  return (
    <Screen
      title="Console"
      tools={
        <>
          <Checkbox.Group value={shownKinds} onChange={setShownKinds} aria-label="Also show">
            <Group gap="sm" wrap="nowrap">
              {Object.entries(OPTIONAL_KINDS).map(([kind, label]) => (
                <Checkbox key={kind} value={kind} label={label} />
              ))}
            </Group>
          </Checkbox.Group>
          <TextInput
            w={170}
            aria-label="Filter"
            placeholder="Filter"
            leftSection={<IconSearch size={14} />}
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
          <SegmentedControl aria-label="Form" data={['Decoded', 'Hex']} value={form} onChange={setForm} />
          <Button
            variant={frozen ? 'filled' : 'default'}
            w={104}
            leftSection={frozen ? <IconPlayerPlay size={14} /> : <IconPlayerPause size={14} />}
            onClick={() => setFrozen(frozen ? undefined : live)}
          >
            {frozen ? 'Resume' : 'Pause'}
          </Button>
          <Button variant="default" onClick={() => setClearedUpTo(live.at(-1)?.id ?? 0)}>
            Clear
          </Button>
          <Button variant="default" onClick={attempt(() => saveText('traffic', formatTraffic(matching)))}>
            Save…
          </Button>
        </>
      }
    >
      <Panel>
        <RelaySwitch />
      </Panel>
      <Panel grow flush>
        {matching.length === 0 ? (
          <Empty title="No traffic to show">
            Commands and replies appear here, with up to 20 data records a second. Connect to a tracker, or loosen the
            filter.
          </Empty>
        ) : (
          // The reversed column keeps the newest line in view unless the user has scrolled away.
          <div className="fill traffic mono" role="log" aria-live="off" aria-label="Traffic" tabIndex={0}>
            <div>
              {matching.slice(-ROWS_SHOWN).map((entry) => (
                <Row key={entry.id} entry={entry} isHex={form === 'Hex'} />
              ))}
            </div>
          </div>
        )}
      </Panel>
      <CommandLine />
    </Screen>
  );
}

const Row = memo(function Row({
  entry: { timeMs, direction, kind, text, meaning, hex, isRelayed },
  isHex,
}: {
  entry: TrafficEntry;
  isHex: boolean;
}): ReactElement {
  return (
    <div className="traffic-row">
      <span>
        {clockTime(timeMs)} {direction === 'sent' ? '>' : '<'}
        {isRelayed && <b title="The other program's traffic, through the relay"> program</b>}
      </span>
      <span style={{ color: COLOURS[kind] ?? 'var(--text)' }}>{isHex ? hex : text.trimEnd()}</span>
      <span title={isHex ? text : meaning}>{isHex ? text : meaning}</span>
    </div>
  );
});
