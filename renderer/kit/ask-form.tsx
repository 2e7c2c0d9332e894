import { Button, Checkbox, Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { modals } from '@mantine/modals';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { Vec3 } from '#shared/common/vector';
import { LengthBox, NumberBox, PointInput, VectorInput } from './inputs';
import { currentLengthUnit } from './length-unit';

type Value = number | string | boolean | Vec3;

/** The kind of input follows from the kind of value. */
interface Question<Answer> {
  label: string;
  value: Answer;
  /** A value in 'm' is shown and typed in the user's unit. */
  unit?: string;
  options?: readonly string[];
  range?: readonly [min: number, max: number];
}

interface Form<Answers> {
  title: string;
  help?: string;
  action: string;
  questions: { [Name in keyof Answers]: Question<Answers[Name]> };
  /** Shown under the questions while they are valid. */
  preview?: (answers: Answers) => ReactNode;
}

/** Asks for a few values in a dialog. Undefined if the user cancels. */
export function askForm<Answers extends Record<string, Value>>(form: Form<Answers>): Promise<Answers | undefined> {
  return new Promise((resolve) => {
    const finish = (answers?: Answers): void => {
      resolve(answers);
      modals.closeAll();
    };
    modals.open({
      title: form.title,
      size: 460,
      onClose: () => resolve(undefined),
      children: <FormBody form={form} finish={finish} />,
    });
  });
}

function problemWith({ unit, range: [min, max] = [-999, 999] }: Question<Value>, value: Value): string | undefined {
  if (typeof value === 'boolean') return undefined;
  if (typeof value === 'string') return value.trim() ? undefined : 'Required';
  if ([value].flat().every((part) => part >= min && part <= max)) return undefined;
  const length = currentLengthUnit();
  return unit === 'm' ? `From ${length.figure(min, 0.01)} to ${length.text(max, 0.01)}` : `From ${min} to ${max}`;
}

function FormBody<Answers extends Record<string, Value>>({
  form,
  finish,
}: {
  form: Form<Answers>;
  finish: (answers?: Answers) => void;
}): ReactElement {
  const questions = Object.entries<Question<Value>>(form.questions);
  const [answers, setAnswers] = useState(
    () => Object.fromEntries(questions.map(([name, { value }]) => [name, value])) as Answers,
  );
  const isValid = questions.every(([name, question]) => !problemWith(question, answers[name] ?? ''));
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        finish(answers);
      }}
    >
      <Stack gap="xs">
        {form.help && <Text c="dimmed">{form.help}</Text>}
        {questions.map(([name, question]) => (
          <Input
            key={name}
            question={question}
            value={answers[name] ?? ''}
            onChange={(value) => setAnswers({ ...answers, [name]: value })}
          />
        ))}
        {isValid && form.preview?.(answers)}
        <Group justify="flex-end" gap="xs" mt={6}>
          <Button variant="default" onClick={() => finish()}>
            Cancel
          </Button>
          <Button type="submit" disabled={!isValid}>
            {form.action}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

function Input({
  question,
  value,
  onChange,
}: {
  question: Question<Value>;
  value: Value;
  onChange: (value: Value) => void;
}): ReactElement {
  const { label, unit, options } = question;
  if (typeof value === 'boolean')
    return <Checkbox label={label} checked={value} onChange={({ target }) => onChange(target.checked)} />;
  if (typeof value === 'number') {
    const box = { 'data-autofocus': true, label, error: problemWith(question, value), value, onChange };
    return unit === 'm' ? <LengthBox {...box} /> : <NumberBox {...box} unit={unit} />;
  }
  if (typeof value === 'object') {
    const boxes = { label, value, onChange };
    return unit === 'm' ? <PointInput {...boxes} /> : <VectorInput {...boxes} unit={unit} />;
  }
  if (options)
    return (
      <NativeSelect label={label} data={[...options]} value={value} onChange={({ target }) => onChange(target.value)} />
    );
  return <TextInput data-autofocus label={label} value={value} onChange={({ target }) => onChange(target.value)} />;
}
