import { readNumber } from '../template';
import type { Answer } from './answers';
import { cellsOf, claimFor, patternOf, spotsFollowing, spotsIn, type Cell, type Claim } from './cells';
import { isPossible, numberingsOf } from './fields';
import { best, isConstant, unique } from './lists';
import { tablesOfLines } from './tables';

/** A reply that follows the volume or the mode. */
export interface ValueReply {
  query: string;
  pattern: string;
  /** How little else the answer holds. In a long one, something may follow by chance. */
  plainness: number;
}

export interface ValueEvidence {
  /** The value that an answer must show, where that is known. */
  expectedOf: (answer: Answer) => number | undefined;
  /** As the command that sets it counts. */
  volumeOffset: number | undefined;
}

type Wanted = ReadonlyMap<number, number>;

/** A mode is given as a small number or as a word. */
const MODE_WORD = /^(?:0*[012]|[A-Za-z]+)$/;

/** `answers` are those to one query. */
export function findValueReplies(
  name: 'volume' | 'anonymous',
  answers: readonly Answer[],
  { expectedOf, volumeOffset }: ValueEvidence,
): ValueReply[] {
  // A mode's word may touch the header, as in 31YN and 31YA.
  const isOneLine = answers.every(({ lines }) => lines.length === 1);
  const tables =
    name === 'anonymous' && isOneLine ? tablesOfLines(answers, (line) => line.charAt(2)) : tablesOfLines(answers);
  return tables.flatMap(({ rows }) => {
    const wanted = new Map<number, number>();
    for (const [row, { answer }] of rows.entries()) {
      const value = expectedOf(answer);
      if (value !== undefined) wanted.set(row, value);
    }
    if (unique(wanted.values()).length < (name === 'volume' ? 1 : 2)) return [];
    const cells = cellsOf(
      rows.map(({ text }) => text),
      true,
    );
    const claims = name === 'volume' ? volumeClaims(cells, wanted, volumeOffset) : modeClaims(cells, wanted);
    return claims.map((claim) => ({
      query: answers[0]?.text ?? '',
      pattern: patternOf(cells, [claim], true),
      plainness: -(rows[0]?.answer.lines.join('').length ?? 0),
    }));
  });
}

function volumeClaims(cells: readonly Cell[], wanted: Wanted, commandOffset?: number): Claim[] {
  // A program that does not read again shows only one stated volume. That must count as the command does, and be the
  // only change in its field.
  const isProven = (offset: number, texts: readonly string[]): boolean => {
    const earlier = texts.filter((_, row) => !wanted.has(row));
    const changedOnce = earlier.length > 0 && isConstant(earlier) && !isConstant(texts);
    return !isConstant([...wanted.values()]) || (changedOnce && offset === commandOffset);
  };
  return numberingsOf('volume').flatMap((field) =>
    spotsFollowing(cells, field, wanted)
      .filter(({ texts }) => texts.every((text) => isPossible('volume', readNumber(field, text))))
      .filter(({ texts }) => isProven(field.offset, texts))
      .map((spot) => claimFor(spot, field)),
  );
}

function modeClaims(cells: readonly Cell[], wanted: Wanted): Claim[] {
  const claims = spotsIn(cells, [1]).flatMap((spot): Claim[] => {
    const wordsFor = (mode: number): string[] =>
      [...wanted].filter(([, value]) => value === mode).map(([row]) => spot.texts[row]?.trim() ?? '');
    const seen = [wordsFor(0), wordsFor(1)];
    const words = seen.map(([word = '']) => word);
    if (!seen.every(isConstant) || isConstant(words) || !words.every((word) => MODE_WORD.test(word))) return [];
    // The last digit of a longer number is no mode.
    const before = cells[spot.cell]?.texts.map((text) => text.charAt(spot.start - 1)) ?? [];
    if (spot.width > 0 && !isConstant(before) && unique(before).length <= 2 && before.every((text) => /\d/.test(text)))
      return [];
    const isPlain = words.join() === '0,1';
    return [{ spot, pattern: isPlain ? `{anonymous${spot.width ? ':1' : ''}}` : `{anonymous:${words.join('|')}}` }];
  });
  return best(claims, ({ spot }) => spot.width === 0);
}
