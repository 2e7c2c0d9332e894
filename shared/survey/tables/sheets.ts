import { badInput } from '../../common/errors';
import type { Row } from '../cells';
import { OpenQuestions, quote, type Answers } from '../survey';

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Those that are shown and not empty. */
  rows: Row[];
  warnings: string[];
}

const hasNumbers = ({ rows }: Sheet): boolean =>
  rows.some(({ cells }) => cells.filter((cell) => /\d/.test(cell)).length >= 3);

/** The sheet that the user named, or the only one in view that has numbers. Throws `OpenQuestions` among several. */
export function chooseSheet(sheets: readonly Sheet[], answers: Answers): Sheet {
  if (answers.sheet !== undefined) return sheetNamed(sheets, answers.sheet);
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  const candidates = shown.filter(hasNumbers);
  const hidden = sheets.filter((sheet) => sheet.isHidden && hasNumbers(sheet));
  if (candidates.length > 1) throw new OpenQuestions(['sheet'], { sheet: candidates.map(({ name }) => name) });
  if (candidates.length === 0 && hidden[0])
    throw badInput(`Only the hidden sheet ${quote(hidden[0].name)} holds numbers.`, 'Unhide it, or name it.');
  const sheet = candidates[0] ?? shown.find(({ rows }) => rows.length > 0) ?? shown[0];
  if (!sheet) throw badInput('The workbook shows no sheet.');
  const skipped = hidden.map(({ name }) => `The sheet ${quote(name)} is hidden, so it is left out.`);
  return { ...sheet, warnings: [...skipped, ...sheet.warnings] };
}

function sheetNamed(sheets: readonly Sheet[], wanted: string): Sheet {
  const sheet = sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => quote(name)).join(', ');
  throw badInput(`The workbook has no sheet ${quote(wanted)}.`, `It has ${names}.`);
}
