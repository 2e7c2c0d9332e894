import { SegmentedControl } from '@mantine/core';
import type { ReactElement } from 'react';
import { DISPLAY_UNITS } from '../common/display-units';
import { usePreferences } from '../common/preferences';

/** Changes only what is shown. The tracker's own output unit is a setting on the System screen. */
export function UnitPicker(): ReactElement {
  return (
    <SegmentedControl
      aria-label="Display unit"
      data={DISPLAY_UNITS}
      value={usePreferences((state) => state.lengthUnit) ?? 'm'}
      onChange={(lengthUnit) => usePreferences.setState({ lengthUnit })}
      transitionDuration={0}
    />
  );
}
