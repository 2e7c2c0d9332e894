import { decodeTextFile, refuseIfLarger } from '../common/text';
import { formatOf, FORMATS, refuseUnreadFormat } from './formats';
import { MAX_SURVEY_BYTES, textSource, type Source } from './source-text';
import type { Answers, Survey } from './survey';

export { MAX_SURVEY_BYTES, textSource, type Source };

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
}

/** Any file but a site file, which `openSourceOrSite` takes too. */
export async function openSource(bytes: Uint8Array, name: string): Promise<Source> {
  refuseIfLarger(bytes.length, MAX_SURVEY_BYTES, name);
  refuseUnreadFormat(name, { bytes });
  if (!isZip(bytes)) return textSource(decodeTextFile(bytes, name), name);
  return { name, lines: [], sheets: (await import('./xlsx')).readWorkbook(bytes, name) };
}

/** Tells the format from the content. Throws `OpenQuestions` where the file is silent and so are the answers. */
export function readSurvey(source: Source, answers: Answers = {}): Survey {
  const format = formatOf(source);
  const survey = format.read(source, answers);
  if (answers.sheet !== undefined && format !== FORMATS.workbook)
    survey.warnings.push('A sheet was named, but the file is not a workbook.');
  if (answers.constellation !== undefined && format !== FORMATS.vrui)
    survey.warnings.push("A constellation was named, but only Vrui's configuration holds several.");
  return survey;
}
