import { Button, Group, SegmentedControl, SimpleGrid, Stack } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Euler } from '#shared/common/rotation';
import { alignmentFromRotation, rotationOfAlignment } from '#shared/config/alignment';
import type { Alignment } from '#shared/config/settings';
import { STATION_SETTINGS } from '#shared/config/station-settings';
import { ANGLE_NAMES, VectorInput } from '../kit/inputs';

const FORMS = ['Origin and rotation', 'Three points'] as const;
const IN_CENTIMETRES = { unit: 'cm', factor: 100 };

export function AlignmentEditor({
  value,
  onChange,
}: {
  value: Alignment;
  onChange: (value: Alignment) => void;
}): ReactElement {
  const [form, setForm] = useState<string>(FORMS[0]);
  // Kept beside the points that it gave, because they forget the angles while a box is empty.
  const [typed, setTyped] = useState<{ rotation: Euler; gave: Alignment }>();
  const rotation = typed?.gave === value ? typed.rotation : rotationOfAlignment(value);

  function place(origin: Alignment['origin'], angles: Euler): void {
    const gave = alignmentFromRotation(origin, angles);
    setTyped({ rotation: angles, gave });
    onChange(gave);
  }

  return (
    <Stack gap={6}>
      <Group gap="xs">
        <SegmentedControl aria-label="Form" data={[...FORMS]} value={form} onChange={setForm} />
        <Button variant="default" onClick={() => onChange(STATION_SETTINGS.alignment.factory)}>
          Reset frame
        </Button>
      </Group>
      {form === FORMS[0] ? (
        <SimpleGrid cols={3}>
          <VectorInput
            label="Origin"
            {...IN_CENTIMETRES}
            value={value.origin}
            onChange={(origin) => place(origin, rotation)}
          />
          <VectorInput
            label="Rotation"
            unit="°"
            axes={ANGLE_NAMES}
            value={rotation}
            onChange={(angles) => place(value.origin, angles)}
          />
        </SimpleGrid>
      ) : (
        <SimpleGrid cols={3}>
          <VectorInput
            label="Origin"
            {...IN_CENTIMETRES}
            value={value.origin}
            onChange={(origin) => onChange({ ...value, origin })}
          />
          <VectorInput
            label="Point on +X:"
            {...IN_CENTIMETRES}
            value={value.onX}
            onChange={(onX) => onChange({ ...value, onX })}
          />
          <VectorInput
            label="Point on +Y:"
            {...IN_CENTIMETRES}
            value={value.onY}
            onChange={(onY) => onChange({ ...value, onY })}
          />
        </SimpleGrid>
      )}
    </Stack>
  );
}
