import { readUserFile } from '#electron/engine/storage/files';
import { badInput } from '#shared/common/errors';
import { parseLayout } from '#shared/survey/columns';
import type { ReadOptions } from '#shared/survey/constellation-file';
import { MAX_SURVEY_BYTES } from '#shared/survey/source';
import { OpenQuestions, type Answers, type Topic } from '#shared/survey/survey';
import { note } from './output';

const HOW_TO_ANSWER: Record<Topic, string> = {
  columns: "Give --columns: pnezd (north first), penzd (east first), or xyz for the tracker's frame.",
  units: 'Give --units: m, cm, mm, in or ft.',
  sheet: 'Give --sheet and its name.',
  constellation: 'Give --constellation and its name.',
};

export function noteWarning(warning: string): void {
  note(`Warning: ${warning}`);
}

/** Reads a survey or constellation with the answers that the options give, and names the options that it lacks. */
export async function readAnswering<Result>(
  file: string,
  { columns, units, sheet, constellation }: Answers,
  read: (bytes: Uint8Array, name: string, options: Required<ReadOptions>) => Promise<Result>,
): Promise<Result> {
  const bytes = await readUserFile(file, MAX_SURVEY_BYTES);
  const answers = { columns: columns === undefined ? undefined : parseLayout(columns), units, sheet, constellation };
  try {
    return await read(bytes, file, { answers, onWarning: noteWarning });
  } catch (error) {
    if (!(error instanceof OpenQuestions)) throw error;
    throw badInput(error.message, error.topics.map((topic) => HOW_TO_ANSWER[topic]).join('\n'));
  }
}
