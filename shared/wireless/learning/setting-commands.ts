import { fillTemplate, type Values } from '../template';
import { templatesFollowing } from './command-templates';
import { spellingsOf } from './fields';
import { best, groupBy, runsOf, unique } from './lists';
import { likeliest } from './spelling';
import { kindOf, windowOf, type Timeline } from './timeline';
import { shapeOf, type Sent } from './traffic';

/** One way in which the commands could be those of the stated volumes, or of the stated modes. */
export interface Setting {
  /** The volume's template, or the commands for normal and for anonymous mode. */
  commands: string[];
  /** Where each stated change was made. */
  places: Timeline;
}

export interface Settings {
  volume: Setting[];
  mode: Setting[];
}

/** `MWAnon` and `MWNormal` share no more than this. */
const MIN_COMMON_START = 2;
const MAX_MODE_COMMANDS = 60;

/** All that fits. One digit says little, so the order of the changes must tell the volume from the mode. */
export function findSettings(sent: readonly Sent[], changes: readonly Values[], timeline: Timeline): Settings {
  const volume = volumeSettings(sent, changes, timeline);
  const mode = modeSettings(sent, changes, timeline);
  const agree = (a: Setting, b: Setting): boolean => isInOrder(changes, new Map([...a.places, ...b.places]));
  const fitting = (settings: Setting[], others: Setting[]): Setting[] =>
    best(settings, (setting) => others.some((other) => agree(setting, other)));
  const volumes = fitting(volume, mode);
  const modes = fitting(mode, volume);
  const [onlyVolume] = volumes.length === 1 ? volumes : [];
  const possibleModes = modes.filter((setting) => !onlyVolume || agree(setting, onlyVolume));
  // The commands that both could claim belong to neither.
  if (onlyVolume && modes.length > 0 && possibleModes.length === 0) return { volume: [], mode: [] };
  return { volume: volumes, mode: possibleModes };
}

function isInOrder(changes: readonly Values[], places: Timeline): boolean {
  const indexes = changes.flatMap((change) => places.get(change) ?? []);
  return indexes.every((index, place) => index > (indexes[place - 1] ?? -1));
}

/** Without the changes that change nothing. */
function statedOf(name: 'volume' | 'anonymous', changes: readonly Values[]): Values[] {
  const own = changes.filter((change) => kindOf(change) === name);
  return runsOf(own, (change) => change[name]).flatMap((run) => run.slice(0, 1));
}

function volumeSettings(sent: readonly Sent[], changes: readonly Values[], timeline: Timeline): Setting[] {
  const stated = statedOf('volume', changes);
  if (stated.length < 2) return [];
  const lines = unique(sent.map(({ text }) => text));
  const distinct = [...groupBy(stated, ({ volume }) => volume).values()].flatMap((same) => same.slice(0, 1));
  return templatesFollowing(lines, distinct, spellingsOf('volume')).flatMap((rivals) => {
    const [template = ''] = likeliest(rivals, { lines });
    const wanted = stated.map((change) => fillTemplate(template, change));
    const family = sent.filter(({ text }) => shapeOf(text) === shapeOf(wanted[0] ?? ''));
    const places = follow(family, wanted, stated, changes, timeline);
    return places ? [{ commands: [template], places }] : [];
  });
}

/** Two commands that take turns as the stated modes do. */
function modeSettings(sent: readonly Sent[], changes: readonly Values[], timeline: Timeline): Setting[] {
  const stated = statedOf('anonymous', changes);
  const byText = groupBy(sent, ({ text }) => text);
  if (stated.length === 0 || byText.size > MAX_MODE_COMMANDS) return [];
  const texts = [...byText.keys()];
  const pairs = texts.flatMap((normal) =>
    texts.filter((anonymous) => arePair(normal, anonymous, stated)).map((anonymous) => [normal, anonymous]),
  );
  const settings = pairs.flatMap((commands) => {
    const [normal = ''] = commands;
    const family = sent.filter(({ text }) => commands.includes(text) || shapeOf(text) === shapeOf(normal));
    const wanted = stated.map(({ anonymous }) => commands[anonymous ? 1 : 0] ?? '');
    const places = follow(family, wanted, stated, changes, timeline);
    return places ? [{ commands, places }] : [];
  });
  return best(settings, ({ commands: [normal = '', anonymous = ''] }) => differInOnePlace(normal, anonymous));
}

/** Any two commands could pass for a pair, so they must be spelled alike, name the modes, or each be timed. */
function arePair(normal: string, anonymous: string, stated: readonly Values[]): boolean {
  if (normal === anonymous || !anonymous.startsWith(normal.slice(0, MIN_COMMON_START))) return false;
  const areTimed = stated.length > 1 && unique(stated.flatMap(({ fromMs }) => fromMs ?? [])).length === stated.length;
  const namesMode = /anon/i.test(anonymous) && /norm|anon/i.test(normal);
  return areTimed || namesMode || differInOnePlace(normal, anonymous);
}

/** `MWMode0` and `MWMode1`, or `MWModeN` and `MWModeA`, but not `MWA` and `MWF`, which are two names. */
function differInOnePlace(a: string, b: string): boolean {
  const differences = a.split('').filter((character, index) => character !== b[index]).length;
  return (
    a.length === b.length &&
    differences === 1 &&
    (shapeOf(a) === shapeOf(b) || a.length > 'MRadioX'.length || /mode/i.test(a))
  );
}

/** Where the changes were made, if the commands go through just the `wanted` lines. The old value may come first. */
function follow(
  family: readonly Sent[],
  wanted: readonly string[],
  stated: readonly Values[],
  changes: readonly Values[],
  timeline: Timeline,
): Timeline | undefined {
  const runs = runsOf(family, ({ text }) => text);
  if (runs.length > wanted.length + 1) return undefined;
  const places: Timeline = new Map();
  for (const [place, change] of stated.entries()) {
    const command = runs[runs.length - wanted.length + place]?.find(windowOf(change, changes, timeline));
    if (!command || command.text !== wanted[place]) return undefined;
    places.set(change, command.index);
  }
  return places;
}
