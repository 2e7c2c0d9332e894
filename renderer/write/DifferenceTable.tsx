import { Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { fixed } from '#shared/common/numbers';
import { describeDisc, type Differences, type DiscChange } from '#shared/config/diff';

const KINDS = {
  added: ['+ added', 'var(--good)'],
  removed: ['− removed', 'var(--error)'],
  changed: ['changed', 'var(--warning)'],
} as const;

function describeKind(change: DiscChange): string {
  if (change.kind !== 'changed') return KINDS[change.kind][0];
  return change.movedM >= 0.00005 ? `moved ${fixed(change.movedM * 1000, 1)} mm` : 'turned';
}

export function DifferenceTable({
  differences,
  headings,
  areDiscsUnread,
}: {
  differences: Differences;
  headings: [before: string, after: string];
  /** What the tracker holds is unknown, which is not the same as none. */
  areDiscsUnread?: boolean;
}): ReactElement {
  const absent = areDiscsUnread ? 'Not readable' : 'None';
  return (
    <div className="panel" style={{ maxHeight: '26vh', overflow: 'auto' }} tabIndex={0}>
      <Table stickyHeader fz={12} aria-label="Differences">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>What</Table.Th>
            <Table.Th>{headings[0]}</Table.Th>
            <Table.Th>{headings[1]}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {differences.settings.map(({ id, label, before, after }) => (
            <Table.Tr key={id}>
              <Table.Td>{label}</Table.Td>
              <Table.Td c="dimmed">{before ?? 'Not readable'}</Table.Td>
              <Table.Td>{after}</Table.Td>
            </Table.Tr>
          ))}
          {differences.discs.map((change, index) => (
            <Table.Tr key={index}>
              <Table.Td style={{ whiteSpace: 'nowrap' }}>
                Disc {change.id}{' '}
                <Text span inherit c={KINDS[change.kind][1]} ml={4}>
                  {describeKind(change)}
                </Text>
              </Table.Td>
              <Table.Td c="dimmed">{change.before ? describeDisc(change.before) : absent}</Table.Td>
              <Table.Td>{change.after ? describeDisc(change.after) : 'None'}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}
