import { Autocomplete } from '@mantine/core';
import type { ReactElement } from 'react';
import { api } from '../client/api';
import { useLoaded } from '../kit/use-loaded';

/** A serial port, picked from those found or typed. */
export function PortInput({
  label,
  value,
  onChange,
  disabled,
}: {
  label: string;
  value: string;
  onChange: (path: string) => void;
  disabled?: boolean;
}): ReactElement {
  const [ports = [], listAgain] = useLoaded(() => api.call('link.listPorts'));
  return (
    <Autocomplete
      flex={1}
      aria-label={label}
      placeholder={label}
      data={ports.map(({ path }) => path)}
      value={value}
      onChange={onChange}
      onDropdownOpen={listAgain}
      disabled={disabled}
    />
  );
}
