import { create } from 'zustand';
import type { FileRef } from '#shared/api/files';
import type { RelayRequest, RelayResult } from '#shared/api/relay';
import type { Candidate, Trial } from '#shared/api/wireless';
import { toProblem, type Problem } from '#shared/common/errors';
import { SITTING_STEPS, type SittingStep } from '#shared/wireless/learning/steps';
import { api } from '../../client/api';
import { readRadios } from '../../client/radios';
import { chooseRecording } from './recording-file';
import { changesOf, SUGGESTED, withSkipped, withSpansOf, type Statement } from './statement';

/**
 * - `steps`: the relay runs, and the user works through ISDEMO.
 * - `values`: the user says what was done in a recording that is over.
 * - `end`: the profile is stored, or the user gave up.
 */
type Stage = 'closed' | 'start' | 'steps' | 'values' | 'confirm' | 'end';

interface Sitting {
  stage: Stage;
  statement: Statement;
  stepIndex: number;
  seen: SittingStep[];
  /** Absent when the recording is the relay's own. */
  file?: Required<FileRef>;
  relayResult?: RelayResult;
  candidate?: Candidate;
  trial?: Trial;
  isStored?: boolean;
  /** What the engine is being waited on for. */
  busyWith?: string;
  problem?: Problem;
}

const CLOSED: Sitting = { stage: 'closed', statement: SUGGESTED, stepIndex: 0, seen: [] };

export const useSitting = create<Sitting>(() => CLOSED);

export const openSitting = (): void => useSitting.setState({ ...CLOSED, stage: 'start' }, true);
export const closeSitting = (): void => useSitting.setState({ stage: 'closed' });
export const goToStage = (stage: Stage): void => useSitting.setState({ stage, problem: undefined });

export function restate(change: Partial<Statement>): void {
  useSitting.setState(({ statement }) => ({ statement: { ...statement, ...change } }));
}

/** A failure stays in the wizard, beside what the user can do about it. */
async function work(busyWith: string | undefined, job: () => Promise<void>): Promise<void> {
  useSitting.setState({ busyWith, problem: undefined });
  try {
    await job();
  } catch (error) {
    useSitting.setState({ problem: toProblem(error) });
  } finally {
    useSitting.setState({ busyWith: undefined });
  }
}

export function pickRecording(): Promise<void> {
  return work(undefined, async () => {
    const file = await chooseRecording();
    if (file) useSitting.setState({ file, stage: 'values' });
  });
}

/** Ticks off what the relay has seen, and gives the time on its clock. */
export async function lookAtTraffic(): Promise<number> {
  const { statement, stepIndex } = useSitting.getState();
  const { seen, nowMs } = await api.call('profiles.progress', { changes: changesOf(statement, stepIndex) });
  useSitting.setState({ seen });
  return nowMs;
}

export function startSitting(request: RelayRequest): Promise<void> {
  return work('Starting the relay', async () => {
    await api.call('relay.start', request);
    restate({ spans: { [SITTING_STEPS[0].id]: { fromMs: 0 } } });
    goToStage('steps');
  });
}

/** Ends the step's span and begins the next. After the last step, it stops the relay and learns. */
export async function leaveStep({ isSkipped }: { isSkipped: boolean }): Promise<void> {
  const { stepIndex } = useSitting.getState();
  const nowMs = await lookAtTraffic();
  const { statement, stepIndex: indexNow } = useSitting.getState();
  const [step, next] = SITTING_STEPS.slice(stepIndex);
  // A double click leaves one step.
  if (!step || indexNow !== stepIndex) return;
  const spans = { ...statement.spans, [step.id]: { ...statement.spans[step.id], toMs: nowMs } };
  if (next) spans[next.id] = { fromMs: nowMs, ...spans[next.id], toMs: undefined };
  restate({ ...withSkipped(statement, step.id, isSkipped), spans });
  if (next) useSitting.setState({ stepIndex: stepIndex + 1 });
  else await learn();
}

export function stepBack(): void {
  const { statement, stepIndex } = useSitting.getState();
  const step = SITTING_STEPS[stepIndex - 1];
  if (!step) return;
  const spans = { ...statement.spans, [step.id]: { fromMs: statement.spans[step.id]?.fromMs ?? 0 } };
  restate({ ...withSkipped(statement, step.id, false), spans });
  useSitting.setState({ stepIndex: stepIndex - 1 });
}

async function stopRelay(): Promise<void> {
  const { file, relayResult } = useSitting.getState();
  if (!file && !relayResult) useSitting.setState({ relayResult: await api.call('relay.stop') });
}

/** If it fails, the user is left where the values can be corrected. */
export function learn(): Promise<void> {
  useSitting.setState({ stage: 'values' });
  return work('Reading the tracker and learning', async () => {
    await stopRelay();
    const { statement, seen, file } = useSitting.getState();
    const changes = changesOf(withSpansOf(seen, statement));
    const candidate = await api.call('profiles.learnSitting', { from: file?.handle, changes });
    // The tracker may have been set otherwise since a file was recorded, so only the user can judge what is read.
    const trial = await api.call('profiles.try', { profile: candidate.profile, changes: file ? [] : changes });
    useSitting.setState({ candidate, trial, stage: 'confirm' });
  });
}

export function storeProfile(): Promise<void> {
  return work('Storing the profile', async () => {
    const { trial } = useSitting.getState();
    if (!trial) return;
    await api.call('profiles.store', trial.profile);
    useSitting.setState({ isStored: true, stage: 'end' });
    await readRadios();
  });
}

/** Once ISDEMO has had the tracker, the user is told what it changed, even if nothing is stored. */
export async function giveUp(): Promise<void> {
  const { stage, file } = useSitting.getState();
  if (stage === 'start' || stage === 'end' || file) {
    closeSitting();
    return;
  }
  useSitting.setState({ stage: 'end' });
  await work('Stopping the relay', stopRelay);
}
