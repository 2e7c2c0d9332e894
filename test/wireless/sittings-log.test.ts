import { expect, test } from 'vitest';
import { connectedRig } from '#test/support/rig';
import { CHANGES, foreign, useIsdemo, VOCABULARIES } from '#test/support/vocabularies';

const vocabulary = VOCABULARIES['fields in another order'];

test('between the mark and the learning, neither the heartbeat nor a polled live view fills the log', async () => {
  const { api, tracker, connect } = await connectedRig({
    ...foreign(vocabulary),
    setup: ['MLogOpen'],
    timing: { heartbeatMs: 20, sparingPollMs: 3_600_000 },
  });
  const polls = () => tracker.commandLog.entries.map(({ command }) => command).filter((text) => /^M?P$/.test(text));
  let beats = 0;
  api.on('health', () => beats++);

  await api.call('profiles.markLog');
  await api.call('link.disconnect');
  useIsdemo(tracker, vocabulary);
  await connect();
  await api.call('live.start', { detail: 'as-found' });
  const [pollsBefore, beatsBefore] = [polls().length, beats];
  await expect.poll(() => beats).toBeGreaterThan(beatsBefore + 10);
  expect(polls().slice(pollsBefore)).toEqual([]);

  const learned = await api.call('profiles.learn', { lesson: 'setPort', changes: CHANGES });
  expect(learned.commands.setPort).toEqual(vocabulary.commands.setPort);
  await expect.poll(() => new Set(polls().slice(pollsBefore))).toEqual(new Set(['P', 'MP']));
});
