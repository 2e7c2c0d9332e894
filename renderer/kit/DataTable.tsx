import { Table, type TableProps } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

interface Props extends TableProps {
  label: string;
  head: readonly ReactNode[];
  rows: readonly (readonly ReactNode[])[];
  /** The first of the columns that hold numbers, which are set to the right. */
  numericFrom?: number;
  selectedRow?: number;
}

export function DataTable({ label, head, rows, numericFrom = Infinity, selectedRow, ...props }: Props): ReactElement {
  const align = (column: number): 'right' | undefined => (column >= numericFrom ? 'right' : undefined);
  return (
    <Table stickyHeader aria-label={label} {...props}>
      <Table.Thead>
        <Table.Tr>
          {head.map((cell, column) =>
            cell ? (
              <Table.Th key={column} ta={align(column)}>
                {cell}
              </Table.Th>
            ) : (
              <Table.Td key={column} />
            ),
          )}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rows.map((cells, row) => (
          <Table.Tr key={row} data-selected={row === selectedRow || undefined}>
            {cells.map((cell, column) => (
              <Table.Td key={column} ta={align(column)}>
                {cell}
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
