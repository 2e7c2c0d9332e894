import { Button, Group, Stack, Text, Textarea } from '@mantine/core';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import type { OpenedFile } from '#shared/api/files';
import { openSourceOrSite } from '#shared/commissioning/open-site';
import { toProblem, type Problem } from '#shared/common/errors';
import { countOf } from '#shared/common/text';
import { ALL_FORMATS } from '#shared/survey/format-labels';
import { describeSetUp, framesOf, partOf } from '#shared/survey/frames';
import { readSurvey, textSource, type Source } from '#shared/survey/source';
import { onSheet } from '#shared/survey/source-text';
import { OpenQuestions, type Answers, type Choices, type Survey, type Topic } from '#shared/survey/survey';
import { ProblemAlert } from '../../kit/layout';
import { Mark } from '../../kit/Mark';
import { openFile } from '../../client/files';
import { Choice, Questions } from './Questions';

const PREVIEW_LINES = 200;
const PREVIEW_LINE_LENGTH = 2000;

interface Reading {
  preview?: string;
  survey?: Survey;
  open?: readonly Topic[];
  choices?: Choices;
  problem?: Problem;
}

function read(input: Source | string, answers: Answers): Reading {
  if (input === '') return {};
  let preview: string | undefined;
  try {
    const source = typeof input === 'string' ? textSource(input, 'The pasted text') : input;
    const { lines } = onSheet(source, answers).source;
    preview = lines
      .slice(0, PREVIEW_LINES)
      .map((line) => line.slice(0, PREVIEW_LINE_LENGTH))
      .join('\n');
    return { preview, survey: readSurvey(source, answers) };
  } catch (error) {
    if (error instanceof OpenQuestions) return { preview, open: error.topics, choices: error.choices };
    return { preview, problem: toProblem(error) };
  }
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
  const [frame, setFrame] = useState<string>();
  const unanswered = useMemo(() => read(input, {}), [input]);
  const reading = useMemo(
    () => (Object.keys(answers).length > 0 ? read(input, answers) : unanswered),
    [input, answers, unanswered],
  );
  const { preview = '', survey, open = [], problem = fileProblem } = reading;
  const frames = framesOf(survey?.points ?? []);
  const chosenFrame = frames.length > 1 ? frames.find((each) => each === frame) : frames[0];
  const isPasted = typeof input === 'string';

  useEffect(() => {
    if (file)
      openSourceOrSite(file.bytes, file.name).then(setInput, (error: unknown) => setFileProblem(toProblem(error)));
  }, [file]);

  /** Answers about one file must not carry over to the next. */
  function start(next: Source | string, failure?: Problem): void {
    setInput(next);
    setAnswers({});
    setFrame(undefined);
    setFileProblem(failure);
  }

  async function chooseFile(): Promise<void> {
    try {
      const chosen = await openFile('survey');
      if (chosen) start(await openSourceOrSite(chosen.bytes, chosen.name));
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
          placeholder={isPasted ? 'Copy rows from a spreadsheet and paste them here.' : undefined}
          rows={24}
          wrap="off"
          spellCheck={false}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          readOnly={!isPasted}
          value={isPasted ? input : preview}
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
          {input === '' && <Text c="dimmed">Sextant reads: {ALL_FORMATS.map(({ name }) => name).join(', ')}.</Text>}
          <Questions open={open} choices={unanswered.choices ?? {}} answers={answers} onChange={setAnswers} />
          {frames.length > 1 && (
            <Choice
              label="Set-up"
              description="These could not be tied together, so only one can be imported."
              options={frames.map((each) => [each, each])}
              value={chosenFrame}
              onChange={setFrame}
            />
          )}
          {problem && <ProblemAlert problem={problem} />}
          {survey && (
            <Mark
              tone={survey.points.length > 0 ? 'good' : 'error'}
            >{`${survey.format}: ${countOf(survey.points.length, 'point')}`}</Mark>
          )}
          {survey?.setUps?.slice(0, PREVIEW_LINES).map((setUp, index) => (
            <Mark key={index} tone="info">
              {describeSetUp(setUp)}
            </Mark>
          ))}
          {survey?.warnings.slice(0, PREVIEW_LINES).map((warning) => (
            <Mark key={warning} tone="warning">
              {warning}
            </Mark>
          ))}
          {survey && survey.warnings.length > PREVIEW_LINES && (
            <Mark tone="warning">And {countOf(survey.warnings.length - PREVIEW_LINES, 'more warning')}.</Mark>
          )}
        </Stack>
      </Group>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onCancel}>
          Cancel
        </Button>
        <Button
          disabled={chosenFrame === undefined}
          onClick={() => survey && chosenFrame !== undefined && onNext(partOf(survey, chosenFrame))}
        >
          Next
        </Button>
      </Group>
    </Stack>
  );
}
