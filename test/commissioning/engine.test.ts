import { expect, test } from 'vitest';
import { NEW_RECORD, withEvidence } from '#shared/commissioning/site-record';
import { NEW_SITE } from '#shared/site/site';
import { connectedRig, quickSimulator } from '#test/support/rig';
import { trackerOnTcp } from '#test/support/processes';
import { createEngine } from '#electron/engine/engine';
import { createApi } from '#shared/api/client';
import { scratchFolder } from '#test/support/environment';

const next = (api, name, isWanted = () => true) =>
  new Promise((resolve) => api.on(name, (payload) => isWanted(payload) && resolve(payload)));

/** Keeps the engine's evidence, as a host does. */
function openSite(api, record = NEW_RECORD) {
  const file = { site: NEW_SITE, record };
  api.on('evidence', (entry) => (file.record = withEvidence(file.record, entry)));
  const step = async (wanted) =>
    (await api.call('commissioning.checklist', file)).steps.find(({ id }) => id === wanted);
  return { file, step };
}

async function walking(options) {
  const made = await connectedRig(options);
  const site = openSite(made.api);
  const ended = next(made.api, 'walkEnded');
  await made.api.call('walk.start', { station: 1, site: NEW_SITE });
  await next(made.api, 'walkProgress', ({ progress }) => progress.position);
  return { ...made, ...site, ended };
}

async function confirmAll(api) {
  const ids = (await api.call('link.snapshot')).settings.discs.map(({ id }) => id);
  expect(await api.call('wiring.light', { ids, by: 'id', stepMs: 0 })).toEqual(ids);
  await api.call('wiring.confirm', { rightIds: ids, wrongIds: [] });
}

test('a walk goes on across a cut, which counts as a gap, and a wave in a hall is not complete', async () => {
  const { api, cable, ended, file, step } = await walking({ site: 'hall' });
  cable.cut();
  const { progress: atCut } = await next(api, 'walkProgress', ({ isLinkDown }) => isLinkDown);
  cable.isCut = false;
  await next(api, 'walkProgress', ({ progress }) => progress.durationS > atCut.durationS);
  await api.call('walk.finish');
  const { result, abandoned } = await ended;
  expect(abandoned).toBeUndefined();
  expect(result.gaps).toBeGreaterThanOrEqual(1);
  expect(file.record.evidence).toHaveLength(1);
  expect(await step('walk')).toMatchObject({ grade: 'incomplete', state: 'open' });
});

test('a finished walk is kept, though the link is closed while it is summed up', async () => {
  const { api, ended, file } = await walking({ site: 'hall' });
  await Promise.all([api.call('walk.finish'), api.call('link.disconnect')]);
  expect((await ended).abandoned).toBeUndefined();
  expect(file.record.evidence).toHaveLength(1);
});

test('a walk is abandoned when another tracker is connected', async () => {
  const { connect, api, ended, file } = await walking();
  await connect({ address: 'tcp://127.0.0.1:5006' });
  await api.call('walk.finish');
  expect(await ended).toMatchObject({ verdict: { grade: 'incomplete' }, abandoned: expect.any(String) });
  expect(file.record.evidence).toEqual([]);
});

test.each([
  ['the constellation', 'MCF1, 0.5, 0.5, -3, 0, 0, 1, 5001\nMCe\n'],
  ['alignment', 'A1,0,0,0,2,0,0,0,-2,0\n'],
])('a walk is abandoned when %s changes', async (what, script) => {
  const { send, ended, file } = await walking();
  await send(script);
  expect((await ended).abandoned).toContain(what);
  expect(file.record.evidence).toEqual([]);
});

test('a second walk, and a walk of a station that is off, are refused', async () => {
  const { api } = await walking();
  await expect(api.call('walk.start', { station: 1, site: NEW_SITE })).rejects.toThrow('already under way');
  await api.call('walk.cancel');
  await expect(api.call('walk.start', { station: 7, site: NEW_SITE })).rejects.toThrow('Station 7 is not turned on');
});

test('a cut ends hold still by itself, as incomplete', async () => {
  const { api, cable, tracker } = await connectedRig();
  for (const station of [1, 2]) tracker.room.motions.set(station, () => ({ position: [0, 0, -1.3], euler: [0, 0, 0] }));
  const ended = next(api, 'holdStillEnded');
  await api.call('holdStill.start', { seconds: 600 });
  await next(api, 'holdStillProgress', ({ progress }) => progress.every(({ state }) => state !== 'waiting'));
  cable.cut();
  expect(await ended).toMatchObject({ verdict: { grade: 'incomplete' }, result: { stations: { length: 2 } } });
});

test('wiring is confirmed only for discs that were lit where they are now', async () => {
  const { api, send } = await connectedRig();
  const { step } = openSite(api);
  const confirmFirst = () => api.call('wiring.confirm', { rightIds: [5001], wrongIds: [] });
  await expect(confirmFirst()).rejects.toThrow('has not been lit');
  await confirmAll(api);
  expect(await step('wiring')).toMatchObject({ grade: 'pass', detail: '18 of 18 discs confirmed by eye.' });
  await send('MCF1, 0.5, 0.5, -3, 0, 0, 1, 5001\nMCe\n');
  expect(await step('wiring')).toMatchObject({ grade: 'incomplete', detail: '17 of 18 discs confirmed by eye.' });
  await expect(confirmFirst()).rejects.toThrow('has not been lit');
});

test('a running light stops when asked', async () => {
  const { api } = await connectedRig();
  const lighting = api.call('wiring.light', { ids: [5001, 5002, 5003], by: 'id', stepMs: 10_000 });
  await next(api, 'discLit');
  await api.call('wiring.stop');
  expect(await lighting).toEqual([5001]);
});

test('evidence follows a unit to a new port and to a new laptop, and passes to no other unit', async () => {
  const first = await connectedRig();
  const { file, step } = openSite(first.api);
  await confirmAll(first.api);
  await first.connect({ address: 'tcp://127.0.0.1:5006' });
  expect((await step('wiring')).grade).toBe('pass');
  await first.engine.dispose();

  const gradeOn = async (options) =>
    (await openSite((await connectedRig(options)).api, file.record).step('wiring')).grade;
  expect(await gradeOn({ tracker: first.tracker })).toBe('warn');
  // At the same address, a new laptop gives this unit the very key that the first one had.
  expect(await gradeOn({ tracker: quickSimulator({ site: 'hall' }) })).toBe('incomplete');
});

test('a rehearsal on the built-in simulator neither counts for a tracker nor wipes its evidence', async ({
  onTestFinished,
}) => {
  const { address } = await trackerOnTcp();
  const engine = createEngine({ home: scratchFolder() });
  onTestFinished(() => engine.dispose());
  const api = createApi(engine);
  const { step } = openSite(api);
  await api.call('link.connect', { address });
  await confirmAll(api);
  await api.call('link.connect', { address: 'sim:ceiling' });
  expect((await step('wiring')).detail).toContain('another tracker');
  await api.call('wiring.light', { ids: [5001], by: 'id', stepMs: 0 });
  await api.call('wiring.confirm', { rightIds: [], wrongIds: [5001] });
  await api.call('link.connect', { address });
  expect((await step('wiring')).grade).toBe('pass');
});

test('only a send that saves is evidence, and it carries its proof', async () => {
  const { api, send } = await connectedRig();
  const { file, step } = openSite(api);
  const grades = async () => [(await step('save')).grade, (await step('restart')).grade];
  await send('Mp1,10\n');
  expect(file.record.evidence).toEqual([]);
  await send('Mp1,20\n', { save: true });
  expect(await grades()).toEqual(['pass', 'incomplete']);
  await send('Mp1,30\n', { restart: true });
  expect(await grades()).toEqual(['pass', 'pass']);
  expect(file.record.evidence.map(({ proof }) => proof)).toEqual(['sent', 'restart']);
});
