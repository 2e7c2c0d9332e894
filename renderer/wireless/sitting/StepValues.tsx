import { Group, NativeSelect, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import type { SittingStep } from '#shared/wireless/learning/steps';
import type { RadioMode } from '#shared/wireless/plan';
import { VOLUME_NAMES } from '#shared/wireless/radio-state';
import { NumberBox } from '../../kit/inputs';
import { restate, useSitting } from './sitting-store';
import type { StatedPort } from './statement';

const PORT_VALUES = [
  ['port', 'Port'],
  ['channel', 'Channel'],
  ['linkId', 'Link ID'],
] as const;
const MODE_CHANGES = [
  { value: 'normal', label: 'Normal to anonymous, and back' },
  { value: 'anonymous', label: 'Anonymous to normal, and back' },
];
const VOLUMES = VOLUME_NAMES.map((label, level) => ({ value: String(level), label }));

/** Asks for the values that the user gives ISDEMO in a step, if it has any. */
export function StepValues({ step }: { step: SittingStep }): ReactElement | null {
  const { ports, usualMode, usualVolume, otherVolume } = useSitting(({ statement }) => statement);
  if (step === 'ports') return <PortValues ports={ports} />;
  if (step === 'mode')
    return (
      <NativeSelect
        label="Mode"
        w={250}
        data={MODE_CHANGES}
        value={usualMode}
        onChange={({ target }) => restate({ usualMode: target.value as RadioMode })}
      />
    );
  if (step !== 'volume') return null;
  return (
    <Group gap="xs">
      <NativeSelect
        label="Changed to"
        w={120}
        data={VOLUMES}
        value={otherVolume}
        onChange={({ target }) => restate({ otherVolume: Number(target.value) })}
      />
      <NativeSelect
        label="Then back to"
        w={120}
        data={VOLUMES}
        value={usualVolume}
        onChange={({ target }) => restate({ usualVolume: Number(target.value) })}
      />
    </Group>
  );
}

function PortValues({ ports }: { ports: StatedPort[] }): ReactElement {
  const change = (row: number, changed: Partial<StatedPort>): void =>
    restate({ ports: ports.map((port, index) => (index === row ? { ...port, ...changed } : port)) });
  return (
    <Stack gap={6}>
      {ports.map((port, row) => (
        <Group key={row} gap="xs" align="flex-end">
          {PORT_VALUES.map(([name, label]) => (
            <NumberBox
              key={name}
              w={name === 'linkId' ? 100 : 70}
              label={row === 0 && label}
              aria-label={`${label} of change ${row + 1}`}
              allowDecimal={false}
              allowNegative={false}
              maxLength={5}
              value={port[name]}
              onChange={(value) => change(row, { [name]: value })}
            />
          ))}
        </Group>
      ))}
    </Stack>
  );
}
