import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { BORESIGHT_COMMANDS } from '#shared/config/effects';
import { stationField } from '#shared/config/fields';
import type { StationSettings } from '#shared/config/settings';
import { stationCommand } from '#shared/protocol/commands';
import { ANGLE_NAMES, VectorInput } from '../kit/inputs';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { editField, useFieldStates, useHeldSettings } from '../settings/edits';
import { requestCommands } from '../write/write-store';
import { AlignmentEditor } from './AlignmentEditor';
import { OutputListEditor } from './OutputListEditor';

/** The editor of a setting that is too large for its cell. */
export function StationInspector({
  station,
  setting,
}: {
  station: number;
  setting: keyof StationSettings;
}): ReactElement | null {
  const stateOf = useFieldStates();
  function bind<Key extends keyof StationSettings>(
    key: Key,
  ): { value: StationSettings[Key]; onChange: (value: StationSettings[Key]) => void } {
    const field = stationField(station, key);
    return { value: stateOf(field).value ?? field.spec.factory, onChange: (value) => editField(field, value) };
  }

  switch (setting) {
    case 'outputList':
      return <OutputListEditor {...bind('outputList')} />;
    case 'alignment':
      return <AlignmentEditor {...bind('alignment')} />;
    case 'tipOffsetM':
      return <VectorInput label="Offset" unit="cm" factor={100} {...bind('tipOffsetM')} />;
    case 'hemisphere':
      return <VectorInput label="Direction" {...bind('hemisphere')} />;
    case 'boresightReferenceDeg':
      return (
        <Group align="flex-end" gap="xs">
          <VectorInput label="Reference" unit="°" axes={ANGLE_NAMES} {...bind('boresightReferenceDeg')} />
          <BoresightButtons station={station} isEdited={stateOf(stationField(station, setting)).isEdited} />
        </Group>
      );
    case 'envelopeM': {
      const { value, onChange } = bind('envelopeM');
      return (
        <Group>
          <VectorInput label="Minimum" unit="m" value={value.min} onChange={(min) => onChange({ ...value, min })} />
          <VectorInput label="Maximum" unit="m" value={value.max} onChange={(max) => onChange({ ...value, max })} />
        </Group>
      );
    }
    case 'enabled':
    case 'enhancement':
    case 'sensitivity':
    case 'predictionMs':
    case 'compass':
      return null;
  }
}

/** Sends whichever pair of commands works in the tracker's present compatibility mode. */
function BoresightButtons({ station, isEdited }: { station: number; isEdited: boolean }): ReactElement {
  const { boresight, unboresight } = BORESIGHT_COMMANDS[useHeldSettings().system.boresightMode ?? 'firmware-2'];
  return (
    <>
      <TrackerButton
        variant="default"
        obstacle={isEdited && 'Apply the reference angles first.'}
        onClick={attempt(() =>
          requestCommands(`Boresight station ${station}: hold it level, facing +X`, stationCommand(boresight, station)),
        )}
      >
        Boresight…
      </TrackerButton>
      <TrackerButton
        variant="default"
        onClick={attempt(() => requestCommands(`Unboresight station ${station}`, stationCommand(unboresight, station)))}
      >
        Unboresight…
      </TrackerButton>
    </>
  );
}
