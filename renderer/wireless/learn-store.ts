import { create } from 'zustand';
import { command } from '#shared/protocol/commands';
import { withLearned, type Learned } from '#shared/wireless/learn';
import type { Lesson } from '#shared/wireless/lessons';
import type { Profile } from '#shared/wireless/profile';
import { showDone } from '../kit/notify';
import { api } from '../client/api';
import { readRadios } from '../client/radios';
import { useTracker } from '../client/tracker-store';
import { mayLeaveTracker } from '../connect/leave-tracker';
import { requestCommands } from '../write/write-store';

interface Learning {
  step: 'closed' | 'choose' | 'change' | 'approve';
  lesson: Lesson;
  changes: Record<string, number>[];
  learned?: Learned;
  /** Sextant turned the log on, so it offers to turn it off again. */
  openedLog?: boolean;
}

export const useLearning = create<Learning>(() => ({ step: 'closed', lesson: 'setPort', changes: [{}, {}] }));

/** Lets go of the link afterwards, since ISDEMO may need the same port. */
export async function beginLesson(): Promise<void> {
  const wasOn = useTracker.getState().settings?.system.commandLog;
  useLearning.setState({ step: 'closed' });
  if (!(await mayLeaveTracker('Go on'))) return;
  if (!wasOn && (await requestCommands('Turn the command log on', command('MLogOpen')))?.outcome !== 'verified') return;
  await api.call('profiles.markLog');
  await api.call('link.disconnect');
  useLearning.setState({ step: 'change', openedLog: !wasOn, changes: [{}, {}] });
}

export async function readLesson(reconnect: () => Promise<unknown>): Promise<void> {
  const { lesson, changes } = useLearning.getState();
  if (useTracker.getState().link !== 'connected') await reconnect();
  const stated = changes.map((change) =>
    Object.fromEntries(Object.entries(change).filter(([, value]) => Number.isInteger(value))),
  );
  useLearning.setState({
    learned: await api.call('profiles.learn', {
      lesson,
      changes: stated.filter((change) => Object.keys(change).length > 0),
    }),
    step: 'approve',
  });
}

export async function approveLesson(leftOut: readonly string[]): Promise<void> {
  const { learned, openedLog } = useLearning.getState();
  const kept = Object.entries(learned?.commands ?? {}).map(
    ([ability, templates]) => [ability, templates.filter((template) => !leftOut.includes(template))] as const,
  );
  const commands: Profile['commands'] = Object.fromEntries(kept.filter(([, templates]) => templates.length > 0));
  const firmware = useTracker.getState().tracker?.firmware ?? '';
  await api.call(
    'profiles.store',
    withLearned((await api.call('wireless.read')).profile, firmware, { ...learned, commands }),
  );
  useLearning.setState({ step: 'closed' });
  await readRadios();
  showDone(`Stored in the profile for firmware ${firmware}`);
  if (openedLog) await requestCommands('Turn the command log off again', command('MLogClose'));
}
