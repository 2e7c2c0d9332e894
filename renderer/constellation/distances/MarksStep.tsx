import { List, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { countOf } from '#shared/common/text';
import type { Mark as GivenMark } from '#shared/locate/read-tables';
import { ProblemAlert } from '../../kit/layout';
import { Mark } from '../../kit/Mark';
import type { Outcome } from './entries-store';
import { TableEntry } from './TableEntry';

const EXAMPLE = 'name,x,y,z\nM1,0,0,0\nM2,3.000,0,0\nM3,3.000,2.500,0';

export function MarksStep({ marks: { value, problem } }: { marks: Outcome<readonly GivenMark[]> }): ReactElement {
  return (
    <TableEntry table="marks" label="Marks of known position: name, x, y, z" example={EXAMPLE}>
      <Text fw={600}>Put about six marks on the floor</Text>
      <List size="sm" spacing={6}>
        <List.Item>Spread them as wide as the discs are high, and not in a line.</List.Item>
        <List.Item>
          List those whose position you know in the tracker’s frame: X forward, Y right, Z down. Three are enough. They
          are taken as exact.
        </List.Item>
        <List.Item>
          If you know none, leave this empty. The frame then comes from discs that are already surveyed, or else from
          the first three marks.
        </List.Item>
      </List>
      {problem && <ProblemAlert problem={problem} />}
      {value?.length === 0 && <Mark tone="info">No marks given</Mark>}
      {!!value?.length && <Mark tone="good">{countOf(value.length, 'mark')} given</Mark>}
    </TableEntry>
  );
}
