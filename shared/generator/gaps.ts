import { range } from '../common/numbers';
import { add, scale, type Box } from '../common/vector';
import { MAX_USABLE_DILUTION, type Coverage } from '../constellation/coverage';

/** What the first layer leaves uncovered, as runs of cells along X, which are far fewer to draw than the cells. */
export function gapsIn({ min, stepM, size: [columns, rows], dilutions }: Coverage): Box[] {
  const gaps: Box[] = [];
  for (const row of range(0, rows - 1)) {
    const isGap = (column: number): boolean =>
      column >= 0 && column < columns && (dilutions[row * columns + column] ?? Infinity) > MAX_USABLE_DILUTION;
    let start = 0;
    for (const column of range(0, columns - 1).filter(isGap)) {
      if (!isGap(column - 1)) start = column;
      if (isGap(column + 1)) continue;
      gaps.push({
        min: add(min, scale([start, row, 0], stepM)),
        max: add(min, scale([column + 1, row + 1, 1], stepM)),
      });
    }
  }
  return gaps;
}
