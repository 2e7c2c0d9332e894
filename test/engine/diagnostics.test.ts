import { expect, onTestFinished, test, vi } from 'vitest';
import { TrafficLog } from '#electron/engine/connection/traffic-log';
import { keepRecent } from '#shared/api/traffic';
import { Emitter } from '#shared/common/emitter';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { command } from '#shared/protocol/commands';
import { SITES } from '#shared/simulator/sites';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { connectedRig, quickSimulator, tell } from '#test/support/rig';

async function codesAfter(provoke, options) {
  const tracker = quickSimulator({ quirks: options?.quirks, site: options?.site ?? { ...SITES.ceiling, radios: [] } });
  if (!options?.site)
    for (const station of [1, 2])
      tracker.room.motions.set(station, () => ({ position: [0, 0, -1.3], euler: [0, 0, 0] }));
  provoke(tracker, tracker.room.faults);
  const { api } = await connectedRig({ tracker, request: options?.request });
  const { findings } = await api.call('diagnostics.check');
  for (const { message, remedy } of findings)
    expect([message, remedy]).toEqual([expect.stringMatching(/\d|Genlock/), expect.any(String)]);
  return [...new Set(findings.map(({ code }) => code))];
}

const raise = (shiftOf) =>
  writeScript(
    constellationCommands(
      SITES.ceiling.discs.map((disc) => ({ ...disc, position: disc.position.with(2, -3 + shiftOf(disc.id)) })),
    ),
  );

test.each(['ceiling', 'wall', 'cave', 'hall'])('the healthy %s site gives no finding', async (site) => {
  expect(await codesAfter(() => {}, { site })).toEqual([]);
});

test.each([
  [['station-invalid'], (tracker) => tell(tracker, 'l3,1\r')],
  [['station-lost'], (_, faults) => faults.coveredStations.push(2)],
  [['low-integrity'], (_, faults) => (faults.integrityPercent[1] = 97)],
  [['low-integrity', 'low-tracking-quality'], (_, faults) => (faults.integrityPercent[1] = 60)],
  [
    ['low-measurement-quality'],
    (tracker) =>
      tell(
        tracker,
        raise((id) => (id % 2 ? 0.0035 : -0.0035)),
      ),
  ],
  [
    ['low-tracking-quality', 'low-measurement-quality', 'many-rejects'],
    (tracker) =>
      tell(
        tracker,
        raise((id) => ([5005, 5008, 5011].includes(id) ? 0.1 : 0)),
      ),
  ],
  [['too-few-discs', 'station-lost'], (tracker) => tell(tracker, 'MCC\rMCe\rMEC\r')],
  [['stored-errors'], (tracker) => tracker.raise({ code: '0510', message: 'Too few SoniDiscs to track' })],
  [['genlock-unlocked'], (tracker, faults) => ((faults.noSyncSignal = true), tell(tracker, 'MG2,60\r'))],
  [['line-overloaded', 'not-measured'], (tracker) => tell(tracker, 'C'), { request: { address: 'COM3' } }],
  [['boresight-set'], (tracker) => tell(tracker, 'G1,10,0,0\r')],
  [['alignment-set'], (tracker) => tell(tracker, 'A2,0,0,5,100,0,5,0,100,5\r')],
  [['old-firmware'], () => {}, { quirks: { firmware: '4.11' } }],
])('finds %j', async (codes, provoke, options) => {
  expect(await codesAfter(provoke, options)).toEqual(codes);
});

const LONG = Array.from({ length: 9000 }, (_, line) => `Port ${line}: 30 Hz <b>ok</b> 01 2`).join('\n');

test.each([
  ['one very long record', `51T${LONG}\r\n`, LONG],
  ['several records', '51Tone\r\n51Ttwo\r\n', 'one\ntwo'],
  [
    'a record and then plain lines',
    '51TReport\r\nStation 01 ok\r\n32Hz noise\r\nlast 20',
    'Report\nStation 01 ok\n32Hz noise\nlast 20',
  ],
])('keeps a self-test report that comes as %s', async (_, bytes, expected) => {
  const { api, cable } = await connectedRig({ timing: { quietMs: 40 } });
  cable.toHost = (text) => (text.startsWith('51T') ? bytes : text);
  expect(await api.call('diagnostics.selfTest', { level: 1 })).toBe(expected);
});

test('lists errors with their meanings, fetches the command log, and bundles it all', async () => {
  const { api, send } = await connectedRig({ site: 'empty' });
  expect(await api.call('diagnostics.errors')).toMatchObject([
    { code: '0510', meaning: expect.stringContaining('three discs') },
  ]);
  await api.call('diagnostics.selfTest', { level: 2 });
  const bundle = await api.call('diagnostics.supportBundle');
  for (const part of ['too-few-discs', 'EC 0510', 'URM noise', 'O1,2,4,1', '> MSystemTest2'])
    expect(bundle).toContain(part);
  await send('MEC\nMLogOpen\nMp1,3');
  expect(await api.call('diagnostics.errors')).toEqual([]);
  expect((await api.call('diagnostics.commandLog'))[0].command).toBe('Mp1,3');
});

test('the console sends queries only, and its memory is bounded', async () => {
  const { api } = await connectedRig();
  expect(await api.call('console.ask', { line: 'Mp1' })).toEqual(['31p 0\tprediction: 0']);
  for (const line of ['W', 'SC', 'MFoo1', 'hello'])
    await expect(api.call('console.ask', { line })).rejects.toMatchObject({ code: 'bad-input' });
  const flood = [
    { id: 0, kind: 'reply' },
    ...Array.from({ length: 5000 }, (_, id) => ({ id: id + 1, kind: 'record' })),
  ];
  expect(keepRecent(flood).map(({ id }) => id)).toEqual([
    0,
    ...Array.from({ length: 1000 }, (_, index) => 4001 + index),
  ]);
});

test('selftest exits 0 when healthy and 1 on an error finding', async () => {
  const { tracker, address } = await trackerOnTcp();
  const found = tracker.memory.current;
  const healthy = await sextant(['selftest', '-t', address, '--level', '2', '--json']);
  expect([healthy.code, healthy.json()]).toMatchObject([
    0,
    { report: expect.stringContaining('level 2'), findings: [] },
  ]);
  tracker.room.faults.integrityPercent[2] = 0;
  expect(await sextant(['selftest', '-t', address])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('station-invalid'),
  });
  expect(tracker.memory.current).toEqual(found);
});

test('bytes that cannot be read are noise, except just after a change of format', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const wire = new Emitter();
  const log = new TrafficLog(wire);
  const kindOfGarbage = () => (wire.emit('skipped', Uint8Array.of(0xfe)), log.since().at(-1).kind);
  wire.emit('sent', [command('S')]);
  expect(kindOfGarbage()).toBe('noise');
  wire.emit('sent', [command('f')]);
  expect(kindOfGarbage()).toBe('record');
  vi.advanceTimersByTime(1000);
  expect(kindOfGarbage()).toBe('noise');
});
