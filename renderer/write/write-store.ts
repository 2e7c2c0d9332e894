import { create } from 'zustand';
import type { Review, SendChoices, WriteReport } from '#shared/api/scripts';
import { toProblem, type Problem } from '#shared/common/errors';
import { writeScript } from '#shared/config/script-writer';
import { command, type Sendable } from '#shared/protocol/commands';
import type { RadioChange } from '#shared/wireless/radio-state';
import { formatTime } from '../kit/format';
import { api } from '../client/api';
import { useTracker } from '../client/tracker-store';
import { headingOf } from './outcomes';

export interface WriteRequest {
  title: string;
  /** A script, or a change that only a command profile can make. */
  change: string | RadioChange;
  /** The user asked for exactly these lines, so the guarded ones start out chosen, apart from resets and unknown commands. */
  isDeliberate?: boolean;
  /** Lines of the script that the tracker would not take. */
  skipLines?: number[];
  /** The review of the last step of commissioning, which asks in words whether to restart and to lock. */
  isHandover?: boolean;
  /** The screen behind shows the outcome, so a report with nothing to warn of closes by itself. */
  closesIfClean?: boolean;
}

type Stage =
  | { name: 'reading' | 'sending' }
  | { name: 'review'; review: Review }
  | { name: 'report'; report: WriteReport }
  | { name: 'refused'; problem: Problem };

interface WriteState {
  current?: WriteRequest & { stage: Stage; finish: (report: WriteReport | undefined) => void };
  /** Counts finished writes, for lists that show their backups and history. */
  writeCount: number;
}

export const useWrite = create<WriteState>(() => ({ writeCount: 0 }));

/**
 * The one way that any screen changes the tracker: review, confirm, send, report.
 * Resolves when the dialog closes, with the report if anything was sent.
 */
export function requestWrite(request: WriteRequest): Promise<WriteReport | undefined> {
  if (useWrite.getState().current) return Promise.resolve(undefined);
  return new Promise((finish) => {
    useWrite.setState({ current: { ...request, stage: { name: 'reading' }, finish } });
    void reviewAgain();
  });
}

export async function reviewAgain(): Promise<void> {
  const { change = '', title = '', skipLines } = useWrite.getState().current ?? {};
  await advance('reading', async () => ({
    name: 'review',
    review: await (typeof change === 'string'
      ? api.call('scripts.review', { script: change, title, skipLines })
      : api.call('wireless.review', change)),
  }));
}

export async function reviewWithout(lines: readonly number[]): Promise<void> {
  useWrite.setState(({ current }) => ({
    current: current && { ...current, skipLines: [...(current.skipLines ?? []), ...lines] },
  }));
  await reviewAgain();
}

export async function sendReviewed(reviewId: string, choices: SendChoices): Promise<void> {
  await advance('sending', async () => {
    const report = await api.call('scripts.send', { reviewId, ...choices });
    return { name: 'report', report };
  });
  useWrite.setState(({ writeCount }) => ({ writeCount: writeCount + 1 }));
  const { stage, closesIfClean } = useWrite.getState().current ?? {};
  if (closesIfClean && stage?.name === 'report' && headingOf(stage.report).tone === 'good') closeWrite();
}

export function closeWrite(): void {
  const { current } = useWrite.getState();
  useWrite.setState({ current: undefined });
  current?.finish(current.stage.name === 'report' ? current.stage.report : undefined);
}

/** Closes at once: the engine may have finished reading already, and then has nothing to cancel. */
export async function cancelReading(): Promise<void> {
  const cancelled = api.call('operation.cancel');
  closeWrite();
  await cancelled;
}

async function advance(meanwhile: 'reading' | 'sending', next: () => Promise<Stage>): Promise<void> {
  const { finish } = useWrite.getState().current ?? {};
  // The answer to a request that was cancelled must not reach the dialog of the next one.
  const isStillOpen = (): boolean => useWrite.getState().current?.finish === finish;
  const show = (stage: Stage): void => {
    if (isStillOpen()) useWrite.setState(({ current }) => ({ current: current && { ...current, stage } }));
  };
  show({ name: meanwhile });
  try {
    show(await next());
  } catch (error) {
    const problem = toProblem(error);
    if (problem.code !== 'cancelled') show({ name: 'refused', problem });
    else if (isStillOpen()) closeWrite();
  }
}

export function saveInTracker(): Promise<WriteReport | undefined> {
  return requestWrite({ title: 'Save settings in the tracker', change: '^K' });
}

export function saveRestartAndLock(): Promise<WriteReport | undefined> {
  // A lock that is set already is kept as it is, and firmware that reports none may not know the command.
  const isUnlocked = useTracker.getState().settings?.system.lockMode === 0;
  const change = writeScript([command('^K'), ...(isUnlocked ? [command('MConfigLockMode', 1)] : [])]);
  return requestWrite({ title: 'Save, restart and lock', change, isHandover: true, closesIfClean: true });
}

export async function restoreBackup(id: string, time: string): Promise<WriteReport | undefined> {
  return requestWrite({ title: `Backup of ${formatTime(time)}`, change: await api.call('backups.read', { id }) });
}

/** For a button that stands for particular commands. */
export function requestCommands(title: string, ...commands: readonly Sendable[]): Promise<WriteReport | undefined> {
  return requestWrite({ title, change: writeScript(commands), isDeliberate: true });
}
