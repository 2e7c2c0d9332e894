import { Button, Group, NativeSelect, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import type { OpenedFile } from '#shared/api/files';
import { toProblem, type Problem } from '#shared/common/errors';
import { countOf } from '#shared/common/text';
import { openSource, readSurvey, textSource, type Source } from '#shared/survey/source';
import { OpenQuestions, type Answers, type Survey, type Topic, type Unit } from '#shared/survey/survey';
import { ProblemAlert } from '../../kit/layout';
import { UNIT_NAMES } from '../../kit/length-unit';
import { Mark } from '../../kit/Mark';
import { openFile } from '../../client/files';

const PREVIEW_LINES = 200;
const ORDERS = {
  pnezd: 'Name, north, east, height (PNEZD)',
  penzd: 'Name, east, north, height (PENZD)',
  nez: 'North, east, height',
  enz: 'East, north, height',
  pxyz: 'Name, X forward, Y right, Z down',
  xyz: 'X forward, Y right, Z down',
  xyzp: 'X forward, Y right, Z down, ID',
};

interface Reading {
  survey?: Survey;
  open?: readonly Topic[];
  problem?: Problem;
}

function read(input: Source | string, answers: Answers): Reading {
  if (input === '') return {};
  try {
    return { survey: readSurvey(typeof input === 'string' ? textSource(input, 'The pasted text') : input, answers) };
  } catch (error) {
    return error instanceof OpenQuestions ? { open: error.topics } : { problem: toProblem(error) };
  }
}

function choices(labels: Record<string, string>): { value: string; label: string }[] {
  return [{ value: '', label: 'Choose…' }, ...Object.entries(labels).map(([value, label]) => ({ value, label }))];
}

interface Props {
  file?: OpenedFile;
  onNext: (survey: Survey) => void;
  onCancel: () => void;
}

export function ReadStep({ file, onNext, onCancel }: Props): ReactElement {
  const [input, setInput] = useState<Source | string>('');
  const [fileProblem, setFileProblem] = useState<Problem>();
  const [answers, setAnswers] = useState<Answers>({});
  const { survey, open = [], problem = fileProblem } = useMemo(() => read(input, answers), [input, answers]);
  const asks = (topic: Topic): boolean => open.includes(topic) || answers[topic] !== undefined;
  const isPasted = typeof input === 'string';

  useEffect(() => {
    if (file) openSource(file.bytes, file.name).then(setInput, (error: unknown) => setFileProblem(toProblem(error)));
  }, [file]);

  /** Answers about one file must not carry over to the next. */
  function start(next: Source | string, failure?: Problem): void {
    setInput(next);
    setAnswers({});
    setFileProblem(failure);
  }

  async function chooseFile(): Promise<void> {
    try {
      const chosen = await openFile('survey');
      if (chosen) start(await openSource(chosen.bytes, chosen.name));
    } catch (error) {
      start('', toProblem(error));
    }
  }

  return (
    <Stack gap="sm">
      <Group align="flex-start" wrap="nowrap">
        <Textarea
          flex={1}
          label={isPasted ? 'Paste cells' : `Start of ${input.name}`}
          placeholder="Copy rows from a spreadsheet and paste them here."
          rows={24}
          wrap="off"
          spellCheck={false}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          readOnly={!isPasted}
          value={isPasted ? input : input.lines.slice(0, PREVIEW_LINES).join('\n')}
          onChange={(event) => {
            setInput(event.currentTarget.value);
            setFileProblem(undefined);
          }}
        />
        <Stack w={380} gap="sm" mah={520} style={{ overflowY: 'auto' }}>
          <Group gap="xs">
            <Button variant="default" onClick={() => void chooseFile()}>
              Choose a file…
            </Button>
            {input !== '' && (
              <Button variant="subtle" onClick={() => start('')}>
                Clear
              </Button>
            )}
          </Group>
          <Text c="dimmed">
            A point list, Excel workbook, Nikon RAW, Leica GSI, Sokkia SDR or configuration script.
          </Text>
          {asks('columns') && (
            <Group gap="xs" wrap="nowrap" align="flex-end">
              <NativeSelect
                flex={1}
                label="Order of the columns"
                description="Programs differ on what X and Y mean."
                data={choices(
                  answers.columns && !(answers.columns in ORDERS) ? { ...ORDERS, [answers.columns]: 'Other' } : ORDERS,
                )}
                value={answers.columns ?? ''}
                onChange={({ currentTarget: { value } }) => setAnswers({ ...answers, columns: value || undefined })}
              />
              <TextInput
                w={90}
                label="Or type it"
                title="A letter a column: p name, n north, e east, z height, d other; or x, y, z in the tracker's frame"
                value={answers.columns ?? ''}
                onChange={({ currentTarget: { value } }) => setAnswers({ ...answers, columns: value || undefined })}
              />
            </Group>
          )}
          {asks('units') && (
            <NativeSelect
              label="Unit"
              description="No heading or “Units:” line gives it."
              data={choices(UNIT_NAMES)}
              value={answers.units ?? ''}
              onChange={({ currentTarget: { value } }) =>
                setAnswers({ ...answers, units: value ? (value as Unit) : undefined })
              }
            />
          )}
          {problem && <ProblemAlert problem={problem} />}
          {survey && (
            <Mark
              tone={survey.points.length > 0 ? 'good' : 'error'}
            >{`${survey.format}: ${countOf(survey.points.length, 'point')}`}</Mark>
          )}
          {survey?.warnings.slice(0, PREVIEW_LINES).map((warning) => (
            <Mark key={warning} tone="warning">
              {warning}
            </Mark>
          ))}
        </Stack>
      </Group>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onCancel}>
          Cancel
        </Button>
        <Button disabled={!survey?.points.length} onClick={() => survey && onNext(survey)}>
          Next
        </Button>
      </Group>
    </Stack>
  );
}
