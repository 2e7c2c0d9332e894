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

test('its tracker is known on a new port, with all that was kept of it', async () => {
  const tracker = quickSimulator();
  tell(tracker, 'Mp1,20\rO1,2,4,21,22,23,40,75,76,1\rO2,2,4,21,22,23,40,75,76,1\rfC');
  const request = { address: 'tcp://127.0.0.1:5006' };
  const { status } = await connectedRig({ tracker, home: copyOfFixture('data-folder-1'), request });
  expect(tracker.memory.system).toMatchObject({ format: 'ascii', outputMode: 'polled' });
  expect(await status()).toMatchObject({ tracker: { key: 'IS900VWT-tcp-127.0.0.1-5005' }, unsaved: true });
});

test('a data folder with known trackers gives back the name, the joined backups and the send that was cut short', async () => {
  const tracker = quickSimulator();
  tell(tracker, 'Mp1,30\r');
  const { api, status } = await connectedRig({ tracker, home: copyOfFixture('data-folder-2') });
  expect(await status()).toMatchObject({
    tracker: { name: 'North lab' },
    interrupted: { title: 'survey.txt', holds: 'before' },
  });
  const key = 'IS900VWT-tcp-127.0.0.1-5005';
  expect(await api.call('trackers.list')).toMatchObject([{ key, formerKeys: ['IS900VWT-tcp-127.0.0.1-5006'] }]);
  expect((await api.call('backups.list')).map(({ trackerKey }) => trackerKey)).toEqual([key, key, key]);
});
