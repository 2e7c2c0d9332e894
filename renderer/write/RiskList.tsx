import { Checkbox, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Confirmation } from '#shared/api/scripts';

interface RiskListProps {
  risks: readonly Confirmation[];
  accepted: string[];
  onChange: (accepted: string[]) => void;
}

export function RiskList({ risks, accepted, onChange }: RiskListProps): ReactElement | null {
  if (risks.length === 0) return null;
  return (
    <Checkbox.Group value={accepted} onChange={onChange} label="Tick to accept the risk">
      <Stack gap={8} mt={6}>
        {risks.map(({ kind, text }) => (
          <Checkbox key={kind} value={kind} label={text} />
        ))}
      </Stack>
    </Checkbox.Group>
  );
}
