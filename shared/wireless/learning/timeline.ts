import { fillTemplate, type Values } from '../template';
import { isInSpan, type Sent } from './traffic';

/** For each stated change that has been found, the index of the last command that made it. */
export type Timeline = Map<Values, number>;

export type ChangeKind = 'port' | 'clear' | 'volume' | 'anonymous' | 'search' | 'enumerate' | 'systemLog' | 'other';

export function kindOf(change: Values): ChangeKind {
  if (change.channel !== undefined || change.linkId !== undefined) return 'port';
  if (change.port !== undefined) return 'clear';
  const kinds = ['volume', 'anonymous', 'search', 'enumerate', 'systemLog'] as const;
  return kinds.find((kind) => change[kind] !== undefined) ?? 'other';
}

/** Adds the port changes that these templates spell. A later change to a port comes after the earlier ones. */
export function placePortChanges(
  timeline: Timeline,
  sent: readonly Sent[],
  changes: readonly Values[],
  templates: readonly string[],
): void {
  for (const [place, change] of changes.entries()) {
    const earlier = changes.slice(0, place).filter(({ port }) => port === change.port);
    const after = Math.max(-1, ...earlier.map((each) => timeline.get(each) ?? -1));
    const indexes = templates.map((template) => {
      const line = fillTemplate(template, change);
      const sendings = sent.filter(({ text, index }) => text === line && index > after);
      return (sendings.find((each) => isInSpan(each, change)) ?? sendings[0])?.index ?? -1;
    });
    if (Math.max(...indexes) >= 0) timeline.set(change, Math.max(...indexes));
  }
}

/** The commands that could have made `change`: those in its span, and between the changes of other kinds around it. */
export function windowOf(change: Values, changes: readonly Values[], timeline: Timeline): (command: Sent) => boolean {
  if (change.fromMs !== undefined) return (command) => isInSpan(command, change);
  const indexesOf = (others: readonly Values[]): number[] =>
    others.filter((other) => kindOf(other) !== kindOf(change)).flatMap((other) => timeline.get(other) ?? []);
  const place = changes.indexOf(change);
  const after = Math.max(-1, ...indexesOf(changes.slice(0, place)));
  const before = Math.min(Infinity, ...indexesOf(changes.slice(place + 1)));
  return ({ index }) => index > after && index < before;
}

/** Of these changes, the last that had been made when a command was sent. */
export function latestBefore(index: number, changes: readonly Values[], timeline: Timeline): Values | undefined {
  return changes.filter((change) => (timeline.get(change) ?? Infinity) < index).at(-1);
}
