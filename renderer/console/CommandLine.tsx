import { Button, Group, Text, TextInput } from '@mantine/core';
import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { COMMAND_NAMES, COMMANDS } from '#shared/protocol/command-table';
import { matchCommandName } from '#shared/protocol/commands';
import { useRelay } from '../client/relay';
import { CommandHelp } from '../widgets/CommandHelp';
import { Panel } from '../kit/layout';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { problemWith, useConsole } from './console-store';
import { converse } from './exchanges';

const MAX_SUGGESTIONS = 5;

export function CommandLine(): ReactElement {
  const history = useConsole((state) => state.history);
  const [line, setLine] = useState('');
  const [stepsBack, setStepsBack] = useState(0);
  const name = matchCommandName(line.trim());
  const problem = problemWith(line);
  const relayObstacle = useRelay(({ state }) => state !== 'off' && 'Stop the relay first.');
  const suggestions = line
    ? COMMAND_NAMES.filter((each) => each.startsWith(line) && each !== line && COMMANDS[each].hazard !== 'never').slice(
        0,
        MAX_SUGGESTIONS,
      )
    : [];

  const submit = attempt(async () => {
    if (problem) return;
    setLine('');
    setStepsBack(0);
    await converse(line.trim());
  });

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Enter') submit();
    else if (event.key === 'Tab' && !event.shiftKey && suggestions[0]) setLine(suggestions[0]);
    else if (step) {
      const steps = Math.max(0, Math.min(history.length, stepsBack + step));
      setStepsBack(steps);
      setLine(history[history.length - steps] ?? '');
    } else return;
    event.preventDefault();
  }

  return (
    <Panel>
      <Group gap="xs" wrap="nowrap">
        <TextInput
          flex={1}
          aria-label="Command"
          autoFocus
          autoComplete="off"
          spellCheck={false}
          classNames={{ input: 'mono' }}
          placeholder="A command, such as S or MCF. Tab completes, and the arrows recall earlier ones."
          value={line}
          onChange={({ target }) => setLine(target.value)}
          onKeyDown={onKeyDown}
        />
        <TrackerButton obstacle={relayObstacle || (problem ?? (!line.trim() && 'Type a command.'))} onClick={submit}>
          Send
        </TrackerButton>
      </Group>
      <div style={{ height: 104, overflow: 'auto' }} tabIndex={0} role="note" aria-live="polite">
        {suggestions.length > 0 && (
          <Group gap={4} mb={6}>
            {suggestions.map((each) => (
              <Button key={each} size="compact-xs" variant="default" fw={400} onClick={() => setLine(each)}>
                <b>{each}</b>&nbsp;{COMMANDS[each].title}
              </Button>
            ))}
          </Group>
        )}
        {line && name && <CommandHelp name={name} />}
        {problem && suggestions.length === 0 && <Text c="var(--error)">{problem}</Text>}
        {!line && (
          <Text c="dimmed">
            Queries go at once. Anything that changes the tracker is shown for review, backed up and read back.
          </Text>
        )}
      </div>
    </Panel>
  );
}
