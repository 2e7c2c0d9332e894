import { expect, test } from 'vitest';
import { readScript } from '#shared/config/script';
import { scratchFile } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { connectedRig, rig, tell } from '#test/support/rig';
import { SIX_DISCS } from '#test/support/scripts';

async function answering(toHost) {
  const made = rig();
  made.cable.toHost = toHost;
  await made.connect();
  return made;
}

test('reads disc records with the sub-type that the guide prints', async () => {
  expect((await (await answering((text) => text.replaceAll('31F', '31M'))).settings()).discs).toHaveLength(18);
});

test('will not overwrite, unasked, a constellation of which one record makes no sense', async () => {
  const { send, tracker } = await answering((text) => text.replace('   5007', ' ??????'));
  await expect(send(SIX_DISCS)).rejects.toMatchObject({ code: 'unsupported' });
  expect(tracker.memory.discs).toHaveLength(18);
});

test('reads one disc at a time where only single discs are answered', async () => {
  const { settings } = await answering((text) => (text.startsWith('31F') && text.length > 70 ? '' : text));
  expect((await settings()).discs).toHaveLength(18);
});

test('a setting that stops answering, or ignores its new value, is not saved', async () => {
  for (const [script, name] of [
    ['Mp1,20', 'Mp'],
    ['MGP50', undefined],
  ]) {
    const { send, tracker, cable } = await connectedRig({ timing: { freshMs: 1e6 }, request: { discardEdits: true } });
    tracker.quirks.ignored = [name];
    cable.toTracker = (text) => text.replace('MGP50\r', '');
    expect(await send(script, { save: true })).toMatchObject({ saved: false, problem: { code: 'not-written' } });
  }
});

test('a value that cannot be written back spoils neither a backup nor a live view', async () => {
  const { api, cable } = await answering((text) => text.replace('21O 2 4 1', '21O 2 438 1'));
  expect(readScript(await api.call('scripts.retrieve')).diagnostics).toEqual([]);
  await api.call('live.start', { detail: 'full' });
  await api.call('live.stop');
  expect(cable.sent).not.toContain('O1,');
});

test('a backup keeps the slots that the discs are in', async () => {
  const { api, send } = await connectedRig();
  await send('MCf2,5002\nMCe');
  expect(await api.call('scripts.retrieve')).toMatch(/MCF1,.*5001\r\nMCF3,.*5003/);
});

test('a restart that was not seen to happen proves nothing', async () => {
  const { send } = await connectedRig({ quirks: { ignored: ['^Y'] } });
  const { summary, unverified } = await send('Mp1,20\n^K\n^Y', { chooseAll: true });
  expect([summary.includes('after a restart'), unverified]).toEqual([false, [expect.stringContaining('^Y')]]);
});

test('a stream that another program has set up since a crash is left running', async () => {
  const crashed = await connectedRig({ timing: { heartbeatMs: 1e6 } });
  await crashed.api.call('live.start', { detail: 'pose' });
  crashed.cable.isCut = true;
  tell(crashed.tracker, 'O1,2,11,0\ruC');
  await connectedRig({ tracker: crashed.tracker, home: crashed.home });
  expect(crashed.tracker.memory.system.outputMode).toBe('continuous');
});

test('send exits 1 when a line that was left out leaves the tracker different', async () => {
  const { address } = await trackerOnTcp();
  const file = scratchFile('udp.txt', 'MEthUdpPort5002');
  expect((await sextant(['send', file, '-t', address, '--yes'])).code).toBe(1);
  expect((await sextant(['send', file, '-t', address, '--yes', '--allow', 'link'])).code).toBe(0);
});

test('a unit that refuses items 75 and 76 still gives tracking quality', async () => {
  const { api, cable, tracker } = await connectedRig();
  cable.toTracker = (text) => text.replaceAll(',75,76', ',99,99');
  await api.call('live.start', { detail: 'full' });
  expect(tracker.memory.station(1).outputList).toEqual([2, 4, 21, 22, 23, 40, 1]);
  await api.call('live.stop');
  expect(tracker.memory.station(1).outputList).toEqual([2, 4, 1]);
});
