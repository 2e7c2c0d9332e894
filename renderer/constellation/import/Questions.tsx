import { Group, NativeSelect, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Answers, Choices, Topic, Unit } from '#shared/survey/survey';
import { UNIT_NAMES } from '../../kit/length-unit';

const ORDERS = {
  pnezd: 'Name, north, east, height (PNEZD)',
  penzd: 'Name, east, north, height (PENZD)',
  nez: 'North, east, height',
  enz: 'East, north, height',
  pxyz: 'Name, X forward, Y right, Z down',
  xyz: 'X forward, Y right, Z down',
  xyzp: 'X forward, Y right, Z down, ID',
};

const PARTS = [
  { topic: 'sheet', label: 'Sheet', description: 'Several sheets hold numbers.' },
  { topic: 'constellation', label: 'Constellation', description: 'The file holds several.' },
] as const;

interface ChoiceProps {
  label: string;
  description: string;
  /** A value, and what it is shown as. */
  options: readonly (readonly [string, string])[];
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}

export function Choice({ options, value = '', onChange, ...labels }: ChoiceProps): ReactElement {
  return (
    <NativeSelect
      {...labels}
      w="100%"
      data={[{ value: '', label: 'Choose…' }, ...options.map(([each, label]) => ({ value: each, label }))]}
      value={value}
      onChange={({ currentTarget }) => onChange(currentTarget.value || undefined)}
    />
  );
}

interface Props {
  open: readonly Topic[];
  choices: Choices;
  answers: Answers;
  onChange: (answers: Answers) => void;
}

/** What the file leaves unsaid. A question that was answered stays, so that the answer can be changed. */
export function Questions({ open, choices, answers, onChange }: Props): ReactElement {
  const asks = (topic: Topic): boolean => open.includes(topic) || answers[topic] !== undefined;
  const isOtherOrder = answers.columns !== undefined && !(answers.columns in ORDERS);
  return (
    <>
      {PARTS.filter(({ topic }) => asks(topic)).map(({ topic, ...labels }) => (
        <Choice
          key={topic}
          {...labels}
          options={(choices[topic] ?? []).map((name) => [name, name])}
          value={answers[topic]}
          // The order and unit of one sheet say nothing of the next.
          onChange={(name) => onChange({ [topic]: name })}
        />
      ))}
      {asks('columns') && (
        <Group gap="xs" wrap="nowrap" align="flex-end">
          <Choice
            label="Order of the columns"
            description="Programs differ on what X and Y mean."
            options={Object.entries(isOtherOrder ? { ...ORDERS, [answers.columns ?? '']: 'Other' } : ORDERS)}
            value={answers.columns}
            onChange={(columns) => onChange({ ...answers, columns })}
          />
          <TextInput
            flex="0 0 90px"
            label="Or type it"
            title="A letter a column: p name, n north, e east, z height, d other; or x, y, z in the tracker's frame"
            value={answers.columns ?? ''}
            onChange={({ currentTarget: { value } }) => onChange({ ...answers, columns: value || undefined })}
          />
        </Group>
      )}
      {asks('units') && (
        <Choice
          label="Unit"
          description="The file does not state it."
          options={Object.entries(UNIT_NAMES)}
          value={answers.units}
          onChange={(units) => onChange({ ...answers, units: units as Unit | undefined })}
        />
      )}
    </>
  );
}
