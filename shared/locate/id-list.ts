import { badInput } from '../common/errors';
import { range } from '../common/numbers';
import { quote } from '../survey/survey';

/** "5004" or "5004-5006". */
const ID_OR_RANGE = /^(\d{1,5})(?:-(\d{1,5}))?$/;
const MOST_NAMED = 8;

export function parseIdList(text: string): number[] {
  const parts = text.replace(/\s*[-–]\s*/g, '-').split(/[\s,;]+/);
  return parts.filter(Boolean).flatMap((part) => {
    const [, first, last = first] = ID_OR_RANGE.exec(part) ?? [];
    if (first === undefined || Number(last) < Number(first))
      throw badInput(`${quote(part)} is not a disc's ID, or a range such as 5004-5006.`);
    return range(Number(first), Number(last));
  });
}

export function listOf(names: readonly (string | number)[]): string {
  const shown = names.slice(0, MOST_NAMED).join(', ');
  return names.length > MOST_NAMED ? `${shown} and ${names.length - MOST_NAMED} more` : shown;
}
