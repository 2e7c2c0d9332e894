import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeRecording } from '#shared/relay/recording';
import { PROFILE_FILE } from '#shared/wireless/profile';
import { parseSittingChange } from '#shared/wireless/stated-change';
import { scratchFolder } from '#test/support/environment';
import { drawSitting, recordSitting } from '#test/support/isdemo';
import { playSitting, socketTo, unitOnTcp } from '#test/support/isdemo-live';
import { firstLine, sextant, startCli } from '#test/support/processes';

const sitting = drawSitting(0);
const [FIRST, SECOND] = sitting.ports.map(
  ({ port, channel, linkId }) => `port=${port},channel=${channel},linkId=${linkId}`,
);

async function setUp() {
  const { unit, address } = await unitOnTcp(sitting);
  const home = scratchFolder();
  const file = join(scratchFolder(), 'sitting.sxrelay');
  const run = (...args) => sextant([...args.map(String), '-t', address, '--json'], { home });
  const learn = (...args) => run('wireless', 'learn', '--from', file, ...args);
  return { unit, address, home, file, run, learn, isStored: () => existsSync(join(home, 'profiles/4.2900.json')) };
}

test('relay, learn and set: the write is verified, and one that the unit ignores exits 1', async () => {
  const { unit, address, home, file, run, learn } = await setUp();
  const relay = startCli(['relay', '-t', address, '--listen', '0', '-o', file, '--yes'], { home });
  await playSitting(sitting, unit, await socketTo(/tcp:\S+/.exec(await firstLine(relay))[0]));
  relay.child.kill('SIGINT');
  await relay.closed;

  const { radios, volume } = sitting.before;
  const modes = radios.anonymous ? ['mode=normal', 'mode=anonymous'] : ['mode=anonymous', 'mode=normal'];
  const volumes = [`volume=${sitting.otherVolume}`, `volume=${volume}`];
  const learned = await learn('--change', FIRST, SECOND, '--change', ...modes, ...volumes, '--yes');
  expect(learned).toMatchObject({ code: 0, stderr: expect.stringMatching(/Replayed[^]*agrees[^]*Not learned/) });
  expect(learned.json().learned).toEqual(expect.arrayContaining(['setPort', 'readPorts', 'setVolume']));

  const { port, channel, linkId } = sitting.fresh;
  const set = (id) => run('wireless', 'set', '--port', port, '--channel', channel, '--link-id', id, '--yes');
  expect((await set(linkId)).json()).toMatchObject({ verified: true, unverified: [] });
  expect(unit.live.ports[port]).toEqual({ channel, linkId });
  unit.ignoresWrites = true;
  const ignored = await set(linkId + 1);
  expect([ignored.code, ignored.json().verified]).toEqual([1, false]);
});

test('refusals store nothing, and a read-back that contradicts the user is left out', async () => {
  const { file, learn, isStored } = await setUp();
  const { chunks } = recordSitting(sitting);
  const refusal = (code, words) => ({ code, stderr: expect.stringContaining(words) });
  expect(await learn('--change', FIRST, SECOND, '--yes')).toMatchObject(refusal(2, 'sitting.sxrelay'));
  writeFileSync(file, writeRecording({ firmware: '4.1600', chunks }));
  expect(await learn('--change', FIRST, SECOND, '--yes')).toMatchObject(refusal(1, 'firmware 4.1600'));
  writeFileSync(file, writeRecording({ firmware: '4.2900', chunks }));
  expect(await learn('--yes')).toMatchObject(refusal(2, 'what you changed'));
  expect(await learn('--change', FIRST, SECOND)).toMatchObject(refusal(2, '--yes'));
  expect((await learn('--change', FIRST, 'port=8,channel=3,linkId=777', '--yes')).code).toBe(1);
  expect(isStored()).toBe(false);

  // This unit never had the sitting, so it holds other values than those stated.
  const { profile, notLearned } = (await learn('--change', FIRST, SECOND, '--yes')).json();
  expect([!!profile.commands.setPort, profile.commands.readPorts, profile.replies.port]).toEqual([
    true,
    undefined,
    undefined,
  ]);
  expect(notLearned).toContainEqual({ ability: 'readPorts', reason: expect.stringContaining('replayed query read') });
});

test.each([
  ['port=2, channel=4, link-id=77', [{ port: 2, channel: 4, linkId: 77 }]],
  ['port=3,volume=0,mode=Anonymous', [{ port: 3 }, { volume: 0 }, { anonymous: 1 }]],
  ['mode=normal', [{ anonymous: 0 }]],
])('reads the change %s', (text, changes) => {
  expect(parseSittingChange(text)).toEqual(changes);
});

test.each([
  ['port=1,channel=4', 'lacks linkId'],
  ['port=1,chanel=4,linkId=5', 'nothing is called chanel'],
  ['volume=4', 'from 0 to 3'],
  ['volume=1,volume=2', 'twice'],
  ['mode=1', 'normal or anonymous'],
  ['port=one', 'whole number'],
])('refuses the change %s', (text, words) => {
  expect(() => parseSittingChange(text)).toThrow(words);
});

test('a stored profile of a later version is kept, and the user is told where', async () => {
  const { home, run } = await setUp();
  const later = JSON.stringify({ format: PROFILE_FILE.name, version: PROFILE_FILE.version + 1 });
  mkdirSync(join(home, 'profiles'));
  writeFileSync(join(home, 'profiles/4.2900.json'), later);
  const { stderr } = await run('wireless', 'show');
  const [, keptAs] = /later Sextant\. It is kept as (.+)\.$/m.exec(stderr);
  expect(readFileSync(keptAs, 'utf8')).toBe(later);
});
