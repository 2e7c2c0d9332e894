import { SegmentedControl } from '@mantine/core';
import type { ReactElement } from 'react';
import type { RadioMode } from '#shared/wireless/plan';

const MODES: { value: RadioMode; label: string }[] = [
  { value: 'normal', label: 'Normal' },
  { value: 'anonymous', label: 'Anonymous' },
];

export function ModePicker(props: { value: RadioMode; onChange: (mode: RadioMode) => void }): ReactElement {
  return <SegmentedControl aria-label="Mode" data={MODES} {...props} />;
}
