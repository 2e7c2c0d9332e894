import type { Values } from '../template';
import type { Answer } from './answers';
import { unique } from './lists';
import { kindOf, windowOf, type Timeline } from './timeline';

/** Two words in a row, as in `31L120 System started`. */
const PROSE = /[A-Za-z]{2} [A-Za-z]{3}/;

export const readsLikeALog = ({ lines }: Answer): boolean =>
  lines.flatMap((line) => line.split('\n')).filter((line) => PROSE.test(line)).length > 1;

/**
 * The commands that could be a step without values: those that nothing else explains, and that came only while the user
 * says that the step was taken. A step that was not stated has none, unless its answer gives it away.
 */
export function suspectsFor(
  step: 'search' | 'enumerate' | 'systemLog',
  unexplained: readonly Answer[],
  changes: readonly Values[],
  timeline: Timeline,
): string[] {
  const windows = changes
    .filter((change) => kindOf(change) === step)
    .map((change) => windowOf(change, changes, timeline));
  const isInWindow = (command: Answer): boolean => windows.some((isIn) => isIn(command));
  const elsewhere = new Set(unexplained.filter((command) => !isInWindow(command)).map(({ text }) => text));
  const suspects = unexplained.filter(({ text }) => !elsewhere.has(text));
  if (step !== 'systemLog') return textsOf(suspects.filter((command) => !readsLikeALog(command)));
  const logs = (windows.length > 0 ? suspects : unexplained).filter(readsLikeALog);
  return textsOf(logs.length > 0 ? logs : suspects.filter(({ lines }) => lines.length > 0));
}

const textsOf = (commands: readonly Answer[]): string[] => unique(commands.map(({ text }) => text));
