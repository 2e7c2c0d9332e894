import type { RelayChunk } from '../../relay/recording';
import type { Values } from '../template';
import { gatherEvidence } from './evidence';
import { Findings } from './findings';
import { SITTING_STEPS, type SittingStep } from './steps';
import { kindOf, windowOf, type ChangeKind } from './timeline';

/**
 * The steps that the program's commands show so far. It reads none of the tracker's stream, so it is cheap to ask
 * often. `changes` are those stated so far; a span that is still open has no `toMs`.
 */
export function stepsSeen(chunks: readonly RelayChunk[], stated: readonly Values[]): SittingStep[] {
  const evidence = gatherEvidence(
    chunks.filter(({ from }) => from === 'program'),
    stated,
    new Findings(),
  );
  const { sent, changes, timeline, settings } = evidence;
  const ofKind = (kind: ChangeKind): Values[] => changes.filter((change) => kindOf(change) === kind);
  const hasNewCommand = (change: Values): boolean => {
    const start = sent.findIndex(windowOf(change, changes, timeline));
    const earlier = new Set(sent.slice(0, start).map(({ text }) => text));
    return start >= 0 && sent.filter(windowOf(change, changes, timeline)).some(({ text }) => !earlier.has(text));
  };
  const lastPort = Math.max(-1, ...ofKind('port').map((change) => timeline.get(change) ?? Infinity));
  const afterPorts = lastPort < 0 ? [] : sent.slice(lastPort + 1).filter(({ text }) => !evidence.isSetting(text));
  const isSeen: Record<SittingStep, boolean> = {
    open: sent.length > 0,
    ports: !!evidence.ports,
    // A firmware may have no apply command. Then reading the ports again is all that shows.
    apply: afterPorts.length > 0,
    search: ofKind('search').some(hasNewCommand),
    mode: settings.mode.length > 0,
    volume: settings.volume.length > 0,
    systemLog: ofKind('systemLog').some(hasNewCommand),
  };
  return SITTING_STEPS.map(({ id }) => id).filter((id) => isSeen[id]);
}
