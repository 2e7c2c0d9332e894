import { SegmentedControl } from '@mantine/core';
import type { ReactElement } from 'react';

interface Props<Value extends string> {
  label: string;
  tabs: readonly Value[];
  value: Value;
  onChange: (value: Value) => void;
}

/** Switches what a panel or a screen shows. */
export function PanelTabs<Value extends string>({ label, tabs, value, onChange }: Props<Value>): ReactElement {
  return (
    <SegmentedControl
      aria-label={label}
      data={[...tabs]}
      value={value}
      onChange={onChange}
      ml={-6}
      transitionDuration={0}
    />
  );
}
