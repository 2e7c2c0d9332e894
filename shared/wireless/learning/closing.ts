import type { Answer } from './answers';
import { aftermathsOf, alwaysFollowing, hasPauses, isPeriodic, promptlyFollowing, type Aftermath } from './apply-step';
import type { Evidence } from './evidence';
import { groupBy, unique } from './lists';
import { readsLikeALog } from './lone-commands';
import { kindOf, type ChangeKind } from './timeline';
import { isInSpan, shapeOf } from './traffic';

/** The commands that close a change. */
export interface Closing {
  radios: string[];
  volume: string[];
  /** A command after the only change, which may be its apply step or the user's next click. */
  doubt?: string;
}

const OTHER_STEPS: readonly ChangeKind[] = ['search', 'enumerate', 'systemLog'];

/** `isQuery` tells the commands that are known to read a setting. */
export function findClosing(evidence: Evidence, isQuery: (text: string) => boolean): Closing {
  const { sent, changes, timeline } = evidence;
  const byShape = groupBy(sent, ({ text }) => shapeOf(text));
  const neverClosing = new Set(
    [...byShape].flatMap(([shape, sendings]) => {
      const texts = unique(sendings.map(({ text }) => text));
      const followsSetting = sendings.every(({ index }) => evidence.isSetting(sent[index - 1]?.text ?? ''));
      const isPoll = isPeriodic(sendings) && !followsSetting;
      const isOther = texts.length > 1 || texts.some((text) => evidence.cameFirst(text) || isQuery(text));
      return isPoll || isOther || sendings.some(readsLikeALog) ? shape : [];
    }),
  );
  const spans = changes.filter(({ fromMs }) => fromMs !== undefined);
  const isOfOtherStep = (command: Answer): boolean => {
    const kinds = spans.filter((change) => isInSpan(command, change)).map(kindOf);
    return kinds.length > 0 && kinds.every((kind) => OTHER_STEPS.includes(kind));
  };
  const candidates = new Set(
    sent
      .filter((command) => !neverClosing.has(shapeOf(command.text)) && !isOfOtherStep(command))
      .map(({ index }) => index),
  );
  const after = (...kinds: ChangeKind[]): Aftermath[] => {
    const places = [...timeline].filter(([change]) => kinds.includes(kindOf(change))).map(([, index]) => index);
    return aftermathsOf(
      sent,
      places,
      ({ text }) => evidence.isSetting(text),
      ({ index }) => candidates.has(index),
    );
  };

  const volumes = after('volume');
  const volume = volumes.length > 1 ? alwaysFollowing(volumes) : [];
  const radios = after('port', 'clear', 'anonymous');
  const always = radios.length > 1 ? alwaysFollowing(radios) : [];
  if (always.length > 0) return { radios: always, volume };

  // The mode may need no apply step, although the ports do.
  const ports = after('port', 'clear').filter(
    ({ following }, place, all) => following.length > 0 || place === all.length - 1,
  );
  const [only, second] = ports;
  if (!only || second) return { radios: second ? alwaysFollowing(ports) : [], volume };
  const prompt = promptlyFollowing(only);

  if (prompt.length > 0 && hasPauses(sent)) return { radios: prompt, volume };
  const unexplained = alwaysFollowing([only]).find((text) => !leadsToVolumes(text, evidence));
  return { radios: [], volume, doubt: radios.length === 1 ? unexplained : undefined };
}

/** Whether a command comes anew before each change of volume, as the queries of the window that sets it do. */
function leadsToVolumes(text: string, { sent, timeline }: Evidence): boolean {
  const places = [...timeline].filter(([change]) => kindOf(change) === 'volume').map(([, index]) => index);
  const comesBefore = (place: number, order: number): boolean =>
    sent.slice(places[order - 1], place).some((command) => command.text === text);
  return places.length > 1 && places.every(comesBefore);
}
