import { CloseButton, Text, TextInput } from '@mantine/core';
import { Fragment, type ReactElement } from 'react';
import type { SiteDevice } from '#shared/commissioning/site-record';
import { enabledStations, type Settings } from '#shared/config/settings';
import { useTracker } from '../../client/tracker-store';
import { updateRecord, useSite } from '../../site/site-store';

const LONGEST_ENTRY = 80;
const BLANK: SiteDevice = { name: '', serialNumber: '' };

function suggestedDevices(settings: Settings | undefined): SiteDevice[] {
  const stations = settings ? enabledStations(settings) : [];
  return ['Processor', ...stations.map((station) => `Station ${station}`)].map((name) => ({ ...BLANK, name }));
}

/** Starts with the devices that the tracker is known to have. Typing into the last row adds one. */
export function DeviceList(): ReactElement {
  const recorded = useSite(({ record }) => record.devices);
  const settings = useTracker((state) => state.settings);
  const devices = recorded.length > 0 ? recorded : suggestedDevices(settings ?? undefined);

  const change = (index: number, changed: Partial<SiteDevice>): void => {
    const next = [...devices];
    next[index] = { ...BLANK, ...devices[index], ...changed };
    updateRecord({ devices: next });
  };
  const remove = (index: number): void => updateRecord({ devices: devices.filter((_, other) => other !== index) });

  return (
    <div className="report-devices" role="group" aria-label="Devices">
      <Text fw={500}>Device</Text>
      <Text fw={500}>Serial number</Text>
      <span />
      {[...devices, BLANK].map(({ name, serialNumber }, index) => (
        <Fragment key={index}>
          <TextInput
            aria-label={`Device ${index + 1}`}
            placeholder="Add a device"
            maxLength={LONGEST_ENTRY}
            value={name}
            onChange={({ target }) => change(index, { name: target.value })}
          />
          <TextInput
            aria-label={`Serial number of device ${index + 1}`}
            maxLength={LONGEST_ENTRY}
            value={serialNumber}
            onChange={({ target }) => change(index, { serialNumber: target.value })}
          />
          {index < devices.length && (
            <CloseButton size="sm" aria-label={`Remove device ${index + 1}`} onClick={() => remove(index)} />
          )}
        </Fragment>
      ))}
    </div>
  );
}
