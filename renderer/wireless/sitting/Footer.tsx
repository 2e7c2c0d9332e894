import { Group } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { ProblemAlert } from '../../kit/layout';
import { useSitting } from './sitting-store';

/** The buttons of a stage, under what last went wrong. They stay in view while the rest scrolls. */
export function Footer({ left, children }: { left?: ReactNode; children: ReactNode }): ReactElement {
  const problem = useSitting((state) => state.problem);
  return (
    <div className="sitting-footer">
      {problem && <ProblemAlert problem={problem} />}
      <Group gap="xs">
        {left}
        <Group gap="xs" ml="auto">
          {children}
        </Group>
      </Group>
    </div>
  );
}
