import { Box, Checkbox, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { countOf } from '#shared/common/text';
import { distance } from '#shared/common/vector';
import { describeMisreads, describeRefused, gradeOf, UNCERTAINTY_MEANS } from '#shared/locate/describe';
import type { Entered } from '#shared/locate/enter-site';
import { listOf } from '#shared/locate/id-list';
import type { Location } from '#shared/locate/location';
import type { Disc } from '#shared/protocol/disc';
import { DataTable } from '../../kit/DataTable';
import { ProblemAlert } from '../../kit/layout';
import { Mark, type Tone } from '../../kit/Mark';
import { useEntries, type Outcome } from './entries-store';

const HEAD = ['Disc', 'X (m)', 'Y (m)', 'Z (m)', 'Moves by', 'Distances', 'Uncertainty', 'Against p129'];

interface Props {
  location: Location;
  entered: Outcome<Entered>;
  current: readonly Disc[];
}

export function ResultStep({ location, entered, current }: Props): ReactElement {
  const { discs, refused, warnings, controlIds, frame, suggestion } = location;
  const isMirrored = useEntries((entries) => entries.isMirrored);
  const worstMm = Math.max(...discs.map(({ sigmaMm }) => sigmaMm));
  const drawn = new Map(current.map(({ id, position }) => [id, position]));
  const rows = discs.map(({ id, position, distances, sigmaMm }) => {
    const before = drawn.get(id);
    const { tone, words } = gradeOf(sigmaMm);
    return [
      id,
      ...position.map((metres) => fixed(metres, 4)),
      before ? `${fixed(distance(before, position) * 1000, 1)} mm` : 'New',
      distances,
      `${fixed(sigmaMm, 1)} mm`,
      <Mark key="grade" tone={tone}>
        {words}
      </Mark>,
    ];
  });

  return (
    <Group align="flex-start" wrap="nowrap" gap="lg" h="100%">
      <Box flex={1} mah="100%" tabIndex={0} style={{ overflowY: 'auto' }}>
        <DataTable label="Located discs" head={HEAD} rows={rows} numericFrom={1} style={{ whiteSpace: 'nowrap' }} />
      </Box>
      <Stack w={400} gap="sm" mah="100%" tabIndex={0} style={{ overflowY: 'auto' }}>
        <Text fw={600}>
          {countOf(discs.length, 'disc')} located. The largest uncertainty is {fixed(worstMm, 1)} mm.
        </Text>
        {entered.problem && <ProblemAlert problem={entered.problem} />}
        {marked('error', describeRefused(refused))}
        {marked('warning', [...describeMisreads(location), ...warnings])}
        {frame && (
          <>
            <Mark tone="warning">{frame}</Mark>
            <Checkbox
              label="The third mark is on the left"
              checked={isMirrored}
              onChange={({ currentTarget }) => useEntries.setState({ isMirrored: currentTarget.checked })}
            />
          </>
        )}
        {suggestion && <Mark tone="info">What would help most: {suggestion}</Mark>}
        {controlIds.length > 0 && <Mark tone="info">Held as already surveyed: {listOf(controlIds)}.</Mark>}
        {marked('info', entered.value?.notes ?? [])}
        <Text c="dimmed">{UNCERTAINTY_MEANS}</Text>
      </Stack>
    </Group>
  );
}

function marked(tone: Tone, sentences: readonly string[]): ReactElement[] {
  return sentences.map((sentence) => (
    <Mark key={sentence} tone={tone}>
      {sentence}
    </Mark>
  ));
}
