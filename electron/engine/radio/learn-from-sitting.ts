import { basename } from 'node:path';
import type { Candidate, SittingProgress } from '#shared/api/wireless';
import { SextantError } from '#shared/common/errors';
import { MAX_RECORDING_BYTES, readRecording, type Recording } from '#shared/relay/recording';
import { withLearned } from '#shared/wireless/learn';
import { learnFromRecording, stepsSeen } from '#shared/wireless/learning/sitting';
import { ABILITY_NAMES } from '#shared/wireless/profile';
import type { Values } from '#shared/wireless/template';
import type { EngineContext } from '../engine-context';
import { readUserFile } from '../storage/files';

/** The finest step of a recording's clock. */
const TICK_MS = 0.001;

export async function sittingProgress(context: EngineContext, changes: readonly Values[]): Promise<SittingProgress> {
  const { chunks } = await recordingOf(context);
  // Just after the last chunk, so that no chunk is in both the span that ends now and the one that begins.
  return { seen: stepsSeen(chunks, changes), nowMs: (chunks.at(-1)?.atMs ?? 0) + TICK_MS };
}

export async function learnFromSitting(
  context: EngineContext,
  changes: readonly Values[],
  handle?: string,
): Promise<Candidate> {
  const recording = await recordingOf(context, handle);
  const { identity } = context.connection.session().tracker;
  if (identity.isSimulator || recording.isSimulator)
    throw new SextantError(
      'unsupported',
      `${recording.isSimulator ? 'The recording is of' : 'This is'} the simulator, whose radio commands are built in.`,
      'Record a real tracker, and learn while connected to it.',
    );
  requireSameFirmware('The recording', recording.firmware, identity.firmware);
  const known = await context.profiles.for(identity);
  const sitting = learnFromRecording(recording.chunks, changes, known);
  return {
    profile: withLearned(known, identity.firmware, sitting),
    learned: ABILITY_NAMES.filter((ability) => sitting.commands[ability]),
    notLearned: sitting.notLearned,
  };
}

export function requireSameFirmware(subject: string, firmware: string, trackerFirmware: string): void {
  if (firmware === trackerFirmware) return;
  throw new SextantError(
    'unsupported',
    `${subject} is of firmware ${firmware}, and this tracker has ${trackerFirmware}.`,
    'Unpublished commands may differ between versions. Record a sitting with this tracker.',
  );
}

async function recordingOf({ grants, relay }: EngineContext, handle?: string): Promise<Recording> {
  if (handle === undefined) return relay.recording();
  const path = grants.pathOf(handle);
  return readRecording(await readUserFile(path, MAX_RECORDING_BYTES), basename(path));
}
