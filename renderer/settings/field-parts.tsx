import { Button, NativeSelect, Text } from '@mantine/core';
import { IconAlertCircleFilled, IconDiamonds, IconPencil } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { countOf } from '#shared/common/text';
import { describeRange } from '#shared/config/field-help';
import type { Field } from '#shared/config/fields';
import type { Command } from '#shared/protocol/commands';
import { COMMANDS } from '#shared/protocol/command-table';
import { useAction } from '../kit/actions';
import { NumberBox } from '../kit/inputs';
import { Mark } from '../kit/Mark';
import { attempt } from '../kit/notify';
import { TrackerButton } from '../widgets/TrackerButton';
import { applyEdits, discardEdits, editField, useFieldStates, type FieldState } from './edits';

const MARKS = {
  invalid: { icon: IconAlertCircleFilled, colour: 'var(--error)', label: 'Not valid' },
  edited: { icon: IconPencil, colour: 'var(--warning)', label: 'Edited, not sent yet' },
  custom: { icon: IconDiamonds, colour: 'var(--accent)', label: 'In the tracker, not the default' },
};

/** No mark means that the tracker holds the default. */
export function FieldMark({ state: { error, isEdited, isDefault, value } }: { state: FieldState }): ReactElement {
  const mark = error
    ? MARKS.invalid
    : isEdited
      ? MARKS.edited
      : isDefault || value === undefined
        ? undefined
        : MARKS.custom;
  return (
    <span style={{ display: 'inline-flex', width: 14, flex: 'none' }}>
      {mark && <mark.icon size={14} color={mark.colour} role="img" aria-label={mark.label} title={mark.label} />}
    </span>
  );
}

/** Gives way to the first invalid edit, whose own help may be out of view. */
export function MarkLegend({ fields }: { fields: readonly Field[] }): ReactElement {
  const invalid = fields.map(useFieldStates()).find(({ isEdited, error }) => isEdited && error);
  if (invalid)
    return (
      <Mark tone="error">
        {invalid.field.label}: {invalid.error}
      </Mark>
    );
  return (
    <>
      <span className="mark" style={{ marginRight: 10 }}>
        Key:
      </span>
      {[MARKS.edited, MARKS.custom].map(({ icon: Symbol, colour, label }) => (
        <span key={label} className="mark" style={{ marginRight: 14, gap: 4 }}>
          <Symbol size={14} color={colour} />
          {label}
        </span>
      ))}
    </>
  );
}

export function FieldHelp({ state: { field, held, isEdited, error } }: { state: FieldState }): ReactElement {
  const { spec } = field;
  const inTracker =
    held === undefined ? 'The tracker cannot report it' : isEdited && `In the tracker: ${spec.describe(held)}`;
  return (
    <>
      {error && (
        <Text c="var(--error)" fz={12} role="alert">
          {error}
        </Text>
      )}
      <Text c="dimmed" fz={12}>
        {spec.help}{' '}
        {[describeRange(field), `Default: ${spec.describe(spec.factory)}`, inTracker].filter(Boolean).join('. ')}.
      </Text>
    </>
  );
}

export function isSimple({ spec }: Field): boolean {
  return spec.options !== undefined || typeof spec.factory === 'number';
}

/** For a setting that is one choice or one number. */
export function SimpleEditor({
  state: { field, value, error },
  width,
}: {
  state: FieldState;
  width?: number | string;
}): ReactElement {
  const { options } = field.spec;
  if (!options) {
    const parameter = COMMANDS[field.spec.toCommand(field.spec.factory).name].parameters?.[0];
    const unit = parameter && 'unit' in parameter ? parameter.unit : undefined;
    return (
      <NumberBox
        aria-label={field.label}
        w={width}
        unit={unit}
        error={!!error}
        placeholder={value === undefined ? 'Unknown' : ''}
        value={typeof value === 'number' ? value : NaN}
        onChange={(number) => editField(field, number)}
      />
    );
  }
  const chosen = options.find((option) => option.value === value);
  return (
    <NativeSelect
      aria-label={field.label}
      w={width}
      data={[...(chosen ? [] : ['Unknown']), ...options.map(({ label }) => label)]}
      value={chosen?.label ?? 'Unknown'}
      onChange={({ target }) => editField(field, options.find(({ label }) => label === target.value)?.value)}
    />
  );
}

interface ApplyProps {
  title: string;
  fields: readonly Field[];
  /** Commands that must follow these edits. */
  closing?: (edited: readonly FieldState[]) => Command[];
}

export function ApplyButtons({ title, fields, closing }: ApplyProps): ReactElement {
  const edited = fields.map(useFieldStates()).filter(({ isEdited }) => isEdited);
  const invalid = edited.find(({ error }) => error);
  const obstacle = invalid ? `${invalid.field.label} is not valid.` : edited.length === 0 && 'Nothing is edited.';
  const apply = attempt(() => applyEdits(title, edited, closing?.(edited)));
  useAction('send', () => {
    if (!obstacle) apply();
  });
  return (
    <>
      <Button variant="default" disabled={edited.length === 0} onClick={() => discardEdits(fields)}>
        Discard{edited.length > 0 && ` ${countOf(edited.length, 'edit')}`}
      </Button>
      <TrackerButton obstacle={obstacle} onClick={apply}>
        Review and apply…
      </TrackerButton>
    </>
  );
}
