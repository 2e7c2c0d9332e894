import type { RelayChunk } from '../../relay/recording';
import type { Profile } from '../profile';
import { fillTemplate, matchTemplate, type Values } from '../template';
import { answersIn, type Answer } from './answers';
import type { Findings } from './findings';
import { groupBy, isConstant, unique } from './lists';
import { clearPortCommands, findPortCommands, sharedPortCommands, type PortCommands } from './port-commands';
import { findSettings, type Settings } from './setting-commands';
import { likeliest } from './spelling';
import { kindOf, placePortChanges, type Timeline } from './timeline';
import { shapeOf, trafficIn } from './traffic';

/** A recording in which the stated changes have been found, as far as they can be. */
export interface Evidence {
  /** Every unknown command that the tracker took. */
  sent: Answer[];
  /** Their distinct texts. */
  lines: string[];
  changes: readonly Values[];
  timeline: Timeline;
  /** The ability whose changes were stated often enough to show each value, and its commands. */
  ports?: { ability: 'setPort' | 'setSharedPort'; commands: PortCommands };
  clearPort: string[];
  settings: Settings;
  isSetting(text: string): boolean;
  /** Whether it, or the same for another port, was sent before anything had been changed. */
  cameFirst(text: string): boolean;
}

export function gatherEvidence(
  chunks: readonly RelayChunk[],
  stated: readonly Values[],
  findings: Findings,
  known?: Profile,
): Evidence {
  // A change is known by its identity, and the caller may have passed one object twice.
  const changes = stated.map((change) => ({ ...change }));
  const traffic = trafficIn(chunks);
  const sent = answersIn(traffic)
    .filter(({ text }) => !traffic.refused.has(text.trim()))
    .map((answer, index) => ({ ...answer, index }));
  const lines = unique(sent.map(({ text }) => text));
  const timeline: Timeline = new Map();

  const portChanges = changes.filter((change) => kindOf(change) === 'port');
  const plain = portChanges.filter(({ linkId2 }) => !linkId2);
  const shared = portChanges.filter(({ linkId2 }) => linkId2);
  const ability = plain.length < 2 && shared.length > 1 ? 'setSharedPort' : 'setPort';
  const leading = ability === 'setPort' ? plain : shared;
  const commands =
    portChanges.length > 0 ? findings.attempt(ability, () => findPortCommands(lines, leading)) : undefined;
  if (commands && isConstant(leading.map(({ port }) => port))) findings.onlyPort = leading[0]?.port;
  const templates =
    commands?.flatMap((rivals) => likeliest(rivals, { lines }).slice(0, 1)) ?? known?.commands.setPort ?? [];
  placePortChanges(timeline, sent, leading, templates);
  const sharing = ability === 'setPort' && shared.length > 0 ? sharedPortCommands(lines, shared, templates) : [];
  placePortChanges(timeline, sent, shared, sharing);

  const firstPlace = (): number => Math.min(Infinity, ...timeline.values());
  const portShapes = [...templates, ...sharing, ...(commands?.flat() ?? []).slice(0, 50)];
  const setsPort = (text: string): boolean => portShapes.some((template) => matchTemplate(template, text));
  const portLines = new Set(lines.filter(setsPort));
  const cleared = changes.filter((change) => kindOf(change) === 'clear');
  const early = new Set(
    sent
      .slice(0, timeline.size > 0 ? firstPlace() : 0)
      .filter(({ text }) => !portLines.has(text))
      .map(({ text }) => shapeOf(text)),
  );
  const later = unique(
    sent
      .filter(({ text }) => !early.has(shapeOf(text)) && !sharing.some((template) => matchTemplate(template, text)))
      .map(({ text }) => text),
  );
  const clearPort = cleared.length > 0 ? clearPortCommands(later, cleared, templates) : [];
  placePortChanges(timeline, sent, cleared, clearPort);
  for (const line of lines) if (clearPort.some((template) => matchTemplate(template, line))) portLines.add(line);

  const settings = findSettings(
    sent.filter(({ text }) => !portLines.has(text)),
    changes,
    timeline,
  );
  const settingLines = new Set(portLines);
  for (const [setting, rival] of [settings.volume, settings.mode]) {
    if (!setting || rival) continue;
    for (const [change, index] of setting.places) timeline.set(change, index);
    for (const template of setting.commands)
      for (const volume of [0, 1, 2, 3]) settingLines.add(fillTemplate(template, { volume }));
  }

  const start = firstPlace();
  const byShape = groupBy(sent, ({ text }) => shapeOf(text));
  return {
    sent,
    lines,
    changes,
    timeline,
    ports: commands && { ability, commands },
    clearPort,
    settings,
    isSetting: (text) => settingLines.has(text),
    cameFirst: (text) => timeline.size > 0 && (byShape.get(shapeOf(text))?.[0]?.index ?? Infinity) < start,
  };
}
