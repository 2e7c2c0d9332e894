import { TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { updateRecord, useSite } from '../../site/site-store';
import { DeviceList } from './DeviceList';

const LONGEST_ENTRY = 120;
const PARTICULARS = [
  ['customer', 'Customer'],
  ['place', 'Place'],
  ['technician', 'Technician'],
] as const;

/** What the first page says that no tracker can tell. It is kept in the site file. */
export function ReportForm(): ReactElement {
  const { site, record } = useSite();
  return (
    <>
      <TextInput
        label="Site name"
        maxLength={LONGEST_ENTRY}
        value={site.name}
        onChange={({ target }) => useSite.setState({ site: { ...site, name: target.value }, isEdited: true })}
      />
      {PARTICULARS.map(([key, label]) => (
        <TextInput
          key={key}
          label={label}
          maxLength={LONGEST_ENTRY}
          value={record[key]}
          onChange={({ target }) => updateRecord({ [key]: target.value })}
        />
      ))}
      <DeviceList />
    </>
  );
}
