import { learn, type Learned } from '../learn';
import type { Ability, Profile } from '../profile';
import type { Values } from '../template';
import type { SittingStep } from './steps';

export { SITTING_STEPS, type SittingStep } from './steps';
interface RelayChunk {
  atMs: number;
  from: 'program' | 'tracker';
  bytes: Uint8Array;
}

export interface Sitting extends Learned {
  replies: Profile['replies'];
  notLearned: { ability: Ability; reason: string }[];
}

const linesSent = (chunks: readonly RelayChunk[]): string[] =>
  chunks
    .filter(({ from }) => from === 'program')
    .map(({ bytes }) => new TextDecoder().decode(bytes))
    .join('')
    .split(/[\r\n]+/);

/**
 * `changes` are what the user states, in the order made: `{port, channel, linkId}` with or without `linkId2`, `{port}`
 * for a cleared port, `{volume}`, `{anonymous: 0 | 1}`, and the steps `{search: 1}`, `{enumerate: 1}` and
 * `{systemLog: 1}`. Each may carry `fromMs` and `toMs`, the span in which it was made, on the clock of the chunks.
 */
export function learnFromRecording(
  chunks: readonly RelayChunk[],
  changes: readonly Values[],
  known?: Profile,
): Sitting {
  const ports = changes.filter(({ linkId }) => linkId !== undefined);
  return { ...learn('setPort', ports, linesSent(chunks), known), replies: {}, notLearned: [] };
}

/** The steps that the traffic shows so far. `changes` are those stated so far; a span still open has no `toMs`. */
export function stepsSeen(chunks: readonly RelayChunk[], changes: readonly Values[]): SittingStep[] {
  const lines = linesSent(chunks);
  const ids = changes.flatMap(({ linkId }) => linkId ?? []);
  const arePortsSet = ids.length > 1 && ids.every((id) => lines.some((line) => line.includes(String(id))));
  return arePortsSet ? ['open', 'ports'] : [];
}
