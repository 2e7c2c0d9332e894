import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { connect, findTrackers, SextantError } from '#electron/library/index';
import { scratchFile, scratchFolder } from '#test/support/environment';
import { coded, opened, take } from './support';

test('a send is backed up and read back, and the backup restores the tracker', async () => {
  const { tracker, unit } = await opened();
  const before = await tracker.info();
  const { script } = await tracker.backup();
  expect(await tracker.send('Mp1,20', { dryRun: true })).toMatchObject({
    differences: { settings: [{ id: 'station.1.predictionMs' }] },
  });
  expect(unit.memory.station(1).predictionMs).toBe(0);
  const result = await tracker.sendFile(scratchFile('change.txt', '\ufeffMp1,20\r'));
  expect(result).toMatchObject({ verified: true, saved: false });
  expect(readFileSync(result.backup, 'utf8')).toBe(script);
  expect(unit.memory.station(1).predictionMs).toBe(20);
  await tracker.send(script);
  expect(await tracker.info()).toEqual(before);
});

test('settings made at the same time all arrive, and are saved only when asked', async () => {
  const { tracker, unit } = await opened();
  await Promise.all([
    tracker.configure({ stations: { 2: { tipOffsetM: [0.1, 0, 0] } } }),
    tracker.configure({ system: { leds: false } }),
  ]);
  expect(await tracker.info()).toMatchObject({ system: { leds: false }, stations: { 2: { tipOffsetM: [0.1, 0, 0] } } });
  expect([unit.memory.saved.system.leds, tracker.status.unsaved]).toEqual([true, true]);
  expect(await tracker.save()).toMatchObject({ saveProof: 'sent' });
  expect([unit.memory.saved.system.leds, tracker.status.unsaved]).toEqual([false, false]);
});

test('a change that cannot be expressed is refused whole', async () => {
  const { tracker, unit } = await opened();
  const bad = [{ predictionMs: -1 }, { prediction: 5 }, { tipOffsetM: [] }, { enabled: 'yes' }, { envelopeM: null }];
  for (const stations of [...bad.map((values) => ({ 1: values })), { 99: { enabled: true } }]) {
    await expect(tracker.configure({ system: { leds: false }, stations })).rejects.toMatchObject(coded('bad-input'));
  }
  expect(unit.memory.current.system.leds).toBe(true);
});

test('guarded lines go only with permission', async () => {
  const { tracker, unit, cable } = await opened();
  await expect(tracker.send('W')).rejects.toMatchObject(coded('bad-input'));
  expect(cable.sent).not.toContain('W');
  expect((await tracker.send('MConfigLockMode1')).lines).toMatchObject([{ outcome: 'skipped' }]);
  await expect(tracker.configure({ system: { lockMode: 1 } })).rejects.toThrow('needs permission');
  expect(unit.memory.current.system.lockMode).toBe(0);
  await tracker.configure({ system: { lockMode: 1 } }, { allow: ['lock'] });
  await expect(tracker.save()).rejects.toMatchObject(coded('locked'));
});

test('a failed read-back is no success', async () => {
  const { tracker, cable } = await opened();
  cable.toTracker = (text) => text.replace('Mp1,20\r', '');
  expect(await tracker.send('Mp1,20')).toMatchObject({ verified: false, problem: { code: 'not-written' } });
  const change = { stations: { 1: { predictionMs: 20 } } };
  await expect(tracker.configure(change)).rejects.toMatchObject(coded('not-written'));
});

test.each(['abort', 'close'])('%s in the middle of a write puts the old values back', async (how) => {
  const { tracker, unit, cable } = await opened();
  const before = structuredClone(unit.memory.current);
  const stop = new AbortController();
  cable.toTracker = (text) => {
    if (text.includes('Mp1,20')) void (how === 'abort' ? stop.abort() : tracker.close());
    return text;
  };
  await expect(tracker.send('Mp1,20', { signal: stop.signal, save: true })).rejects.toMatchObject(coded('cancelled'));
  expect(cable.sent).toContain('Mp1,20');
  expect([unit.memory.current, unit.memory.saved]).toEqual([before, before]);
});

test('aborting a call that waits leaves the running one alone', async () => {
  const { tracker, cable } = await opened();
  const stop = new AbortController();
  const running = tracker.send('Mp1,20');
  const waiting = tracker.send('Mp2,30', { signal: stop.signal });
  stop.abort();
  await expect(waiting).rejects.toMatchObject(coded('cancelled'));
  expect((await running).verified).toBe(true);
  await tracker.close();
  expect(cable.sent).not.toContain('Mp2,30');
});

test('an observer changes nothing', async () => {
  const { tracker } = await opened({ connect: { observeOnly: true } });
  for (const call of [() => tracker.send('ML0'), () => tracker.boresight(1), () => tracker.setAuxOutput(1, [1])])
    await expect(call()).rejects.toMatchObject(coded('observe-only'));
});

test('auxiliary output goes only to a station that has the outputs', async () => {
  const { tracker, cable } = await opened();
  await expect(tracker.setAuxOutput(2, [7])).rejects.toMatchObject(coded('unsupported'));
  expect(cable.sent).not.toContain('MAuxWrite');
  cable.toHost = (text) => text.replaceAll('32AC0,0', '32AC4,2');
  expect((await tracker.hardware()).stations).toEqual([
    { station: 1, inertialSensor: 1, auxInputs: 0, auxOutputs: 0 },
    { station: 2, inertialSensor: 2, auxInputs: 4, auxOutputs: 2 },
  ]);
  await tracker.setAuxOutput(2, [7, 255]);
  expect(cable.sent).toContain('MAuxWrite2,7,255\r');
  await expect(tracker.setAuxOutput(2, [256])).rejects.toMatchObject(coded('bad-input'));
});

test('the radios are read through the profile', async () => {
  const { tracker } = await opened();
  expect((await tracker.wireless()).ports.map(({ channel }) => channel)).toEqual([15, 9]);
});

test('several trackers are found, and work at once in one data folder', async () => {
  const dataFolder = scratchFolder();
  const found = await findTrackers({ addresses: ['sim:ceiling', 'sim:wall', 'sim:nowhere'], dataFolder });
  expect(found.others).toMatchObject([{ address: 'sim:nowhere', problem: { code: 'bad-input' } }]);
  const trackers = await Promise.all(found.trackers.map(({ address }) => connect(address, { dataFolder })));
  onTestFinished(() => Promise.all(trackers.map((tracker) => tracker.close())));
  await Promise.all(trackers.map((tracker) => take(tracker.samples(), 5)));
  const results = await Promise.all(trackers.map((tracker, index) => tracker.send(`Mp1,${index + 10}`)));
  expect(results.map(({ verified }) => verified)).toEqual([true, true]);
  expect(new Set(results.map(({ backup }) => backup)).size).toBe(2);
  expect(JSON.parse(readFileSync(`${dataFolder}/writes.json`, 'utf8')).entries).toHaveLength(2);
});

test('opening fails with the one error class, also when aborted midway', async () => {
  const dataFolder = scratchFolder();
  await expect(connect('ftp://x', { dataFolder })).rejects.toBeInstanceOf(SextantError);
  const stop = new AbortController();
  const opening = connect('sim', { dataFolder, signal: stop.signal });
  setImmediate(() => stop.abort());
  await expect(opening).rejects.toMatchObject(coded('cancelled'));
});
