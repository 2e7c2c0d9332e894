import { Group, SimpleGrid, Switch } from '@mantine/core';
import type { ReactElement } from 'react';
import { stationField } from '#shared/config/fields';
import { stationNumbers } from '#shared/config/settings';
import { useLiveData } from '../../client/samples';
import { useHealth } from '../../client/tracker-store';
import { editField, useFieldStates, useHeldSettings } from '../../settings/edits';
import { ApplyButtons } from '../../settings/field-parts';
import { useStationFacts } from '../../site/use-station-facts';
import { StatusTable } from '../../widgets/StatusTable';

export function StationsStep(): ReactElement {
  const stations = stationNumbers(useHeldSettings());
  const stateOf = useFieldStates();
  const factsOf = useStationFacts();
  const readings = useHealth((health) => health?.stations);
  useLiveData();
  return (
    <>
      <SimpleGrid cols={4} maw={560}>
        {stations.map((station) => {
          const { field, value } = stateOf(stationField(station, 'enabled'));
          return (
            <Switch
              key={station}
              label={factsOf(station).label}
              checked={value ?? false}
              onChange={({ target }) => editField(field, target.checked)}
            />
          );
        })}
      </SimpleGrid>
      <Group gap="xs">
        <ApplyButtons title="Station settings" fields={stations.map((station) => stationField(station, 'enabled'))} />
      </Group>
      {readings && <StatusTable stations={readings} />}
    </>
  );
}
