import { Group, NumberInput, type NumberInputProps } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { parseDecimal, round } from '#shared/common/numbers';
import { vec3At, type Vec3 } from '#shared/common/vector';
import { useLengthUnit } from './length-unit';

interface NumberBoxProps extends Omit<NumberInputProps, 'value' | 'onChange'> {
  /** NaN is an empty box. */
  value: number;
  onChange: (value: number) => void;
  unit?: string;
}

/** Keeps half-typed text such as "-" or "1." as it is, while reporting the number that it stands for. */
export function NumberBox({ value, onChange, unit, ...props }: NumberBoxProps): ReactElement {
  const [typed, setTyped] = useState<number | string>();
  return (
    <NumberInput
      hideControls
      clampBehavior="none"
      rightSection={unit && <span className="unit">{unit}</span>}
      rightSectionWidth={unit ? 12 + 7 * unit.length : undefined}
      rightSectionPointerEvents="none"
      {...props}
      value={typed ?? (Number.isFinite(value) ? round(value, 6) : '')}
      onValueChange={({ value: text }, { event }) => {
        // Without an event the change came from outside, and is not the user's edit.
        if (!event && typed === undefined) return;
        setTyped(text);
        onChange(parseDecimal(text) ?? NaN);
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}

interface VectorProps {
  label: string;
  value: Vec3;
  onChange: (value: Vec3) => void;
  unit?: string;
  /** From the value's unit to the one shown, such as 100 for metres shown as centimetres. */
  factor?: number;
  axes?: readonly string[];
  disabled?: boolean;
}

export const ANGLE_NAMES = ['yaw', 'pitch', 'roll'] as const;

export function VectorInput({
  label,
  value,
  onChange,
  unit,
  factor = 1,
  axes = ['X', 'Y', 'Z'],
  disabled,
}: VectorProps): ReactElement {
  return (
    <Group gap={6} wrap="nowrap" grow maw={400} align="flex-end">
      {axes.map((axis, index) => (
        <NumberBox
          key={axis}
          label={index === 0 ? `${label} ${axis}` : axis}
          labelProps={{ style: { whiteSpace: 'nowrap' } }}
          aria-label={`${label} ${axis}`}
          unit={unit}
          disabled={disabled}
          value={(Number.isFinite(value[index]) ? (value[index] ?? NaN) : NaN) * factor}
          onChange={(shown) => onChange(vec3At(value.map((part, at) => (at === index ? shown / factor : part))))}
        />
      ))}
    </Group>
  );
}

/** Metres, shown and typed in the user's unit. */
export function LengthBox({ value, onChange, ...props }: Omit<NumberBoxProps, 'unit'>): ReactElement {
  const { name, perMetre } = useLengthUnit();
  return <NumberBox {...props} unit={name} value={value * perMetre} onChange={(shown) => onChange(shown / perMetre)} />;
}

/** A point in metres, shown and typed in the user's unit. */
export function PointInput(props: Pick<VectorProps, 'label' | 'value' | 'onChange'>): ReactElement {
  const { name, perMetre } = useLengthUnit();
  return <VectorInput {...props} unit={name} factor={perMetre} />;
}
