import { List, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { countOf } from '#shared/common/text';
import { NOISE_MM } from '#shared/locate/limits';
import type { Distance } from '#shared/locate/read-tables';
import { NumberBox } from '../../kit/inputs';
import { ProblemAlert } from '../../kit/layout';
import { Mark } from '../../kit/Mark';
import { useEntries, type Outcome } from './entries-store';
import { TableEntry } from './TableEntry';

const EXAMPLE = 'from,to,distance\nM1,5001,3.204\nM2,5001,2.871\nM1,M2,3.000';

interface Props {
  distances: Outcome<readonly Distance[]>;
  hasDiscs: boolean;
}

export function DistancesStep({ distances: { value, problem }, hasDiscs }: Props): ReactElement {
  const { noiseMm, moved } = useEntries();
  return (
    <TableEntry table="distances" label="Distances: from, to, distance" example={EXAMPLE}>
      <Text fw={600}>Measure from the marks to the middle of each disc</Text>
      <List size="sm" spacing={6}>
        <List.Item>Name a disc by its ID. Three distances place it, and five or six show a misread one.</List.Item>
        <List.Item>Measure between the marks too, unless all of them were given.</List.Item>
        <List.Item>Keep the meter’s reference point on the mark as you turn it.</List.Item>
      </List>
      <NumberBox
        label="Noise of one reading"
        description="A standard deviation: about half of the meter’s stated accuracy."
        unit="mm"
        min={NOISE_MM.min}
        max={NOISE_MM.max}
        value={noiseMm}
        onChange={(typed) => useEntries.setState({ noiseMm: typed })}
      />
      {hasDiscs && (
        <TextInput
          label="Discs that have moved"
          description="Optional. The other surveyed discs then stay, and tie the marks to the site."
          placeholder="Such as 5004-5006"
          value={moved}
          onChange={({ currentTarget }) => useEntries.setState({ moved: currentTarget.value })}
        />
      )}
      {problem && <ProblemAlert problem={problem} />}
      {!!value?.length && <Mark tone="good">{countOf(value.length, 'distance')}</Mark>}
    </TableEntry>
  );
}
