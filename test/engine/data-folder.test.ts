import { expect, test } from 'vitest';
import { copyOfFixture } from '#test/support/environment';
import { connectedRig, quickSimulator, rig, tell } from '#test/support/rig';

// The fixture was taken after "Mp1,20" had been sent and not saved, while a live view was running.

test('a data folder of version 1 gives back its trackers, writes and backups', async () => {
  const { api } = rig({ home: copyOfFixture('data-folder-1') });
  expect(await api.call('link.listRecent')).toMatchObject([{ address: 'tcp://127.0.0.1:5005', model: 'IS900VWT' }]);
  const [write] = await api.call('scripts.history');
  expect(await api.call('backups.read', { id: write.backupId })).toContain('Mp1,0\r\n');
  expect((await api.call('backups.list')).map(({ reason, discCount }) => `${reason} ${discCount}`)).toEqual([
    'visit 18',
    'before-write 18',
    'visit 18',
  ]);
});

test('its journal undoes the live view, and its unsaved change is still known', async () => {
  const tracker = quickSimulator();
  tell(tracker, 'Mp1,20\rO1,2,4,21,22,23,40,75,76,1\rO2,2,4,21,22,23,40,75,76,1\rfC');
  const { status } = await connectedRig({ tracker, home: copyOfFixture('data-folder-1') });
  expect(tracker.memory.system).toMatchObject({ format: 'ascii', outputMode: 'polled' });
  expect((await status()).unsaved).toBe(true);
});

test('its last visit shows that the constellation has vanished', async () => {
  const tracker = quickSimulator();
  tell(tracker, 'MCC\rMCe\r');
  const { status } = await connectedRig({ tracker, home: copyOfFixture('data-folder-1') });
  expect((await status()).notice).toMatchObject({ kind: 'vanished' });
});
