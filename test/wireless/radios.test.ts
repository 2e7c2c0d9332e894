import { expect, test } from 'vitest';
import { parseCommand } from '#shared/protocol/commands';
import { SIMULATOR_PROFILE } from '#shared/simulator/vocabulary';
import { scratchFolder } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { connectedRig } from '#test/support/rig';
import { CHANGES, foreign, useIsdemo, VOCABULARIES } from '#test/support/vocabularies';

const SET = ['wireless', 'set', '--port', '1', '--channel', '4', '--link-id', '20417', '--yes', '--json'];

async function write({ api }, change, save = false) {
  const review = await api.call('wireless.review', change);
  return api.call('scripts.send', { reviewId: review.id, chosenLines: [], save });
}

test('sets and shows a port of the simulator, and refuses a channel that is taken', async () => {
  const { address, tracker } = await trackerOnTcp();
  expect((await sextant([...SET, '--save', '-t', address])).json()).toMatchObject({
    verified: true,
    saved: true,
    unverified: [],
  });
  expect((await sextant(['wireless', 'show', '--json', '-t', address])).json().ports[0]).toMatchObject({
    port: 1,
    channel: 4,
    reportedChannel: 4,
    status: 'ok',
    stations: [1],
  });
  expect(await sextant([...SET.with(5, '9'), '-t', address])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('both on 2.4 GHz channel 9'),
  });
  expect(tracker.radios.saved.ports[0].channel).toBe(4);
});

test('with another tracker and no profile, it explains and sends nothing outside the command table', async () => {
  const { address, commands } = await trackerOnTcp(foreign(VOCABULARIES['fields in another order']));
  expect(await sextant([...SET, '-t', address])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/never published[^]*wireless learn/),
  });
  expect((await sextant(['wireless', 'show', '-t', address])).code).toBe(1);
  expect((await sextant(['selftest', '-t', address])).code).toBe(0);
  expect(commands.filter((text) => !parseCommand(text).ok)).toEqual([]);
});

test.each(Object.entries(VOCABULARIES))(
  'learns a vocabulary with %s, and then configures that tracker',
  async (_, vocabulary) => {
    const { address, tracker } = await trackerOnTcp(foreign(vocabulary));
    const home = scratchFolder();
    const run = (...args) => sextant([...args, '-t', address], { home });
    const stated = CHANGES.flatMap(({ port, channel, linkId }) => [
      '--change',
      `port=${port},channel=${channel},link-id=${linkId}`,
    ]);
    await run('wireless', 'learn', '--start', '--yes');
    useIsdemo(tracker, vocabulary);
    await expect.poll(() => tracker.read(2).state).toBe('X');

    expect((await run('wireless', 'learn', ...stated.slice(0, 2), '--yes')).code).toBe(1);
    expect((await run('wireless', 'learn', ...stated, '--yes', '--json')).json().profile).toMatchObject({
      firmware: '4.2900',
      commands: { setPort: vocabulary.commands.setPort },
    });
    const sent = await run(...SET);
    expect([sent.code, sent.json().unverified]).toEqual([0, [expect.stringContaining('cannot read it back')]]);
    expect([tracker.radios.current.ports[0], tracker.read(1).state]).toMatchObject([
      { channel: 4, linkIds: [20417] },
      'T',
    ]);
  },
);

test('a write that does not read back is undone and not saved', async () => {
  const made = await connectedRig();
  made.cable.toTracker = (text) => text.replace('MXsimPort2,11,', 'MXsimPort2,12,');
  const ports = [
    { port: 1, band: 2400, channel: 4, linkIds: [20417] },
    { port: 2, band: 2400, channel: 11, linkIds: [21528] },
  ];
  const report = await write(made, { ports }, true);
  expect(report).toMatchObject({ outcome: 'restored', saved: false });
  expect([made.tracker.radios.current, made.cable.sent.includes('\x0b')]).toEqual([made.tracker.radios.factory, false]);
});

test('volume, anonymous mode, clearing, enumeration and the system log', async () => {
  const made = await connectedRig();
  const { api, tracker } = made;
  expect((await write(made, { mode: 'anonymous', ports: [{ port: 2, band: 2400, linkIds: [] }] })).outcome).toBe(
    'verified',
  );
  expect([1, 2].map((station) => tracker.read(station).state)).toEqual(['T', 'X']);
  await write(made, { volume: 0 });
  expect([(await api.call('wireless.read')).state.volume, tracker.read(1).state]).toEqual([0, 'L']);
  expect((await api.call('wireless.enumerate')).devices).toContainEqual({ linkId: 21528, band: 2400, channel: 9 });
  expect(await api.call('wireless.systemLog')).toContain('Radios configured');
});

test("the simulator's commands cannot be stored for a real firmware", async () => {
  const { api } = await connectedRig();
  await expect(api.call('profiles.store', { ...SIMULATOR_PROFILE, firmware: '4.2900' })).rejects.toThrow('invented');
});
