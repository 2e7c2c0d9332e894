import { Button, Checkbox, Group, NativeSelect, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useAction } from '../kit/actions';
import { attempt } from '../kit/notify';
import { PortInput } from '../widgets/PortInput';
import { isDesktop } from '../client/api';
import { showFile, start, stop, useScope, type SourceKind } from './scope-store';
import { chooseSweepFile } from './sweep-file';

const SOURCES: { value: SourceKind; label: string }[] = [
  { value: 'simulated', label: 'Simulated receiver' },
  { value: 'rf-explorer', label: 'RF Explorer' },
  { value: 'tiny-sa', label: 'tinySA' },
  { value: 'file', label: 'CSV file' },
];

const open = attempt(async () => {
  const file = await chooseSweepFile();
  if (file) await showFile(file);
});

export function SourceBar(): ReactElement {
  const { kind, path, follows, phase } = useScope();
  const isBusy = phase !== 'idle';
  const needsPort = kind === 'rf-explorer' || kind === 'tiny-sa';
  useAction('open', open);
  return (
    <Group gap="xs" wrap="nowrap">
      <NativeSelect
        aria-label="Source"
        data={SOURCES}
        value={kind}
        disabled={isBusy}
        onChange={({ target }) => useScope.setState({ kind: target.value as SourceKind, problem: undefined })}
      />
      {needsPort && (
        <PortInput
          label="Analyser's port"
          value={path}
          disabled={isBusy}
          onChange={(text) => useScope.setState({ path: text })}
        />
      )}
      {isBusy && (
        <Button variant="default" onClick={attempt(stop)}>
          Stop
        </Button>
      )}
      {!isBusy && kind !== 'file' && (
        <Button disabled={needsPort && !path.trim()} onClick={attempt(start)}>
          Start
        </Button>
      )}
      {!isBusy && kind === 'file' && <Button onClick={open}>Open…</Button>}
      {kind === 'file' && isDesktop && (
        <Checkbox
          label="Follow as it grows"
          checked={follows}
          disabled={isBusy}
          onChange={({ target }) => useScope.setState({ follows: target.checked })}
        />
      )}
      {kind === 'file' && !isDesktop && (
        <Text fz={12} c="dimmed">
          Following a growing file needs the desktop app.
        </Text>
      )}
    </Group>
  );
}
