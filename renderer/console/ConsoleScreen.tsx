import './console.css';
import { Button, Checkbox, Group, SegmentedControl, TextInput } from '@mantine/core';
import { IconPlayerPause, IconPlayerPlay, IconSearch } from '@tabler/icons-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { TrafficEntry } from '#shared/api/diagnostics';
import { formatTraffic, keepRecent } from '#shared/api/traffic';
import { Empty, Panel, Screen } from '../kit/layout';
import { attempt, showProblem } from '../kit/notify';
import { api } from '../client/api';
import { saveText } from '../client/files';
import { RelaySwitch } from '../widgets/RelaySwitch';
import { CommandLine } from './CommandLine';
import { useExchanges } from './exchanges';
import { TrafficLog } from './TrafficLog';

const OPTIONAL_KINDS = { record: 'Data records', routine: 'Polling' };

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
  const { exchanges } = useExchanges();
  // Whatever the filter, the answer to the last line shows.
  const answered = exchanges.filter(
    ({ line, answers }, index) =>
      index === exchanges.length - 1 || [line, ...answers].join(' ').toLowerCase().includes(filter.toLowerCase()),
  );

  function clear(): void {
    setClearedUpTo(live.at(-1)?.id ?? 0);
    useExchanges.setState({ exchanges: [] });
  }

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
          <Button variant="default" onClick={clear}>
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
        {matching.length + answered.length === 0 ? (
          <Empty title="No traffic to show">
            Commands and replies appear here, with up to 20 data records a second. Connect to a tracker, or loosen the
            filter.
          </Empty>
        ) : (
          <TrafficLog entries={matching} exchanges={answered} isHex={form === 'Hex'} />
        )}
      </Panel>
      <CommandLine />
    </Screen>
  );
}
