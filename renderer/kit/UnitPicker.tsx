import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { METRES_PER_UNIT, type Unit } from '#shared/survey/survey';
import { useLengthUnit } from './length-unit';
import { usePreferences } from './preferences';

/** Changes only what is shown. The tracker's own output unit is a setting on the System screen. */
export function UnitPicker(): ReactElement {
  return (
    <NativeSelect
      aria-label="Display unit"
      title="The unit for showing and typing lengths"
      w={62}
      flex="none"
      data={Object.keys(METRES_PER_UNIT)}
      value={useLengthUnit().name}
      onChange={({ target }) => usePreferences.setState({ lengthUnit: target.value as Unit })}
    />
  );
}
