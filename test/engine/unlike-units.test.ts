import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { SITES } from '#shared/simulator/sites';
import { combineUnits } from '#shared/simulator/units';
import { connectedRig, rig, tell } from '#test/support/rig';
import { discsInText, SIX_DISCS } from '#test/support/scripts';

const BIG_SITE = { ...SITES.hall, stationCount: 2, discs: SITES.hall.discs.slice(0, 84) };
const NEW_DISCS = discsInText(SIX_DISCS);
const idsOf = (discs) => discs.map(({ id }) => id);

function unit(names, { pace, quirks, ...options } = {}) {
  const made = combineUnits(names.split(','));
  return { ...made, pace: { ...made.pace, ...pace }, quirks: { ...made.quirks, ...quirks }, ...options };
}

/** Changes the first text to the tracker that matches. */
function strikeOnce(cable, pattern, replacement) {
  cable.toTracker = (text) => {
    if (!pattern.test(text)) return text;
    cable.toTracker = (later) => later;
    return text.replace(pattern, replacement);
  };
}

describe('a constellation is backed up whole, replaced, verified and saved on', () => {
  test.each([
    ['short-list', { site: BIG_SITE }],
    ['short-list,overrun-numbers', { site: BIG_SITE }],
    ['slow-list', { pace: { listRecordMs: 10 } }],
    ['open-session'],
    ['late-apply', { pace: { lateApplyMs: 1500 }, timing: { applyMs: 15_000 } }],
    ['compacts-numbers'],
    ['loses-save'],
    ['deaf-while-busy', { pace: { applyMs: 400 } }],
    ['small-buffer', { pace: { commandMs: 1 } }],
    ['single-status'],
    ['needs-crlf'],
  ])('%s', async (names, options) => {
    const { tracker, send, home } = await connectedRig(unit(names, options));
    const oldIds = idsOf(tracker.memory.discs);
    const report = await send(SIX_DISCS, { save: true });
    expect(report).toMatchObject({ outcome: 'verified', saved: true, saveProof: 'sent', problem: undefined });
    expect(tracker.memory.saved.discs).toEqual(NEW_DISCS);
    expect(idsOf(discsInText(readFileSync(join(home, 'backups', report.backupId), 'utf8')))).toEqual(oldIds);
  });
});

describe('a list whose end is not proved', () => {
  test.each(['no-list', 'garbled-record', 'ignores-single-disc', 'refuses-single-disc', 'overflowed-disc'])(
    'is not read, and is not written over unasked: %s',
    async (name) => {
      const { tracker, settings, send, api } = await connectedRig(unit(name));
      const { discs } = tracker.memory;
      expect((await settings()).discs).toBeUndefined();
      expect(await api.call('scripts.retrieve')).not.toContain('MCC');
      await expect(send(SIX_DISCS)).rejects.toMatchObject({ code: 'unsupported' });
      await expect(send('MCF1,0,0,-3,0,0,1,5001\nMCe', { confirmed: ['overwrite'] })).rejects.toThrow('single discs');
      expect(tracker.memory.discs).toBe(discs);
    },
  );

  test('is verified and saved once a confirmed write has made it readable', async () => {
    const { tracker, send } = await connectedRig(unit('overflowed-disc'));
    expect(await send(SIX_DISCS, { confirmed: ['overwrite'], save: true })).toMatchObject({ saved: true });
    expect(tracker.memory.saved.discs).toEqual(NEW_DISCS);
  });

  test.each(['no-list', 'ignores-single-disc'])('is neither verified nor saved where it stays so: %s', async (name) => {
    const { tracker, send, cable } = await connectedRig(unit(name));
    const report = await send(SIX_DISCS, { confirmed: ['overwrite'], save: true });
    expect(report).toMatchObject({ outcome: 'unknown', saved: false, problem: { code: 'unsupported' } });
    expect([tracker.memory.discs, cable.sent.includes('\v')]).toEqual([NEW_DISCS, false]);
  });

  test('is never written back by a rollback', async () => {
    const { tracker, send } = await connectedRig(unit('ignores-single-disc', { quirks: { rejected: ['MZ'] } }));
    const { discs } = tracker.memory;
    expect(await send('Mp1,20\nMZ')).toMatchObject({ outcome: 'restored' });
    expect(tracker.memory.discs).toBe(discs);
  });

  test('counts as different when it was readable before', async () => {
    const { tracker, send, cable } = await connectedRig({ quirks: { takesAnyCoordinate: true } });
    strikeOnce(cable, /MCF1,0\.1000,-0\.9144/, 'MCF1,0.1000,-09144');
    expect(await send(SIX_DISCS)).toMatchObject({ outcome: 'verified' });
    expect(tracker.memory.discs).toEqual(NEW_DISCS);
  });
});

test('discs behind a gap just where the list stops are found', async () => {
  const { tracker, connect, settings } = rig(unit('short-list', { site: BIG_SITE }));
  for (const { number, id } of tracker.memory.discs.slice(58, 68)) tell(tracker, `MCf${number},${id}\r`);
  tell(tracker, 'MCe\r');
  await connect();
  expect((await settings()).discs).toHaveLength(74);
});

test('a rollback on a unit whose list stops short keeps every disc', async () => {
  const { tracker, send } = await connectedRig(unit('short-list', { site: BIG_SITE, quirks: { rejected: ['MZ'] } }));
  expect(await send(`${SIX_DISCS}MZ`)).toMatchObject({ outcome: 'restored', stuckLines: [9] });
  expect(idsOf(tracker.memory.discs)).toEqual(idsOf(BIG_SITE.discs));
});

test('a cancelled write waits for a late apply before it says that the old discs are back', async () => {
  const made = await connectedRig(unit('late-apply', { pace: { lateApplyMs: 600 }, timing: { applyMs: 15_000 } }));
  const seen = new Set();
  made.api.on('progress', (progress) => {
    seen.add(made.tracker.memory.discs.length);
    if (progress?.step.startsWith('Waiting for the tracker to apply')) void made.api.call('operation.cancel');
  });
  expect(await made.send(SIX_DISCS)).toMatchObject({ outcome: 'restored' });
  expect([seen.has(6), made.tracker.memory.discs.length]).toEqual([true, 18]);
});

test('a unit with too little room says how many discs it took, and gets its old ones back', async () => {
  const { tracker, send } = await connectedRig(unit('few-discs'));
  const report = await send(writeScript(constellationCommands(BIG_SITE.discs)), { save: true });
  expect(report).toMatchObject({
    outcome: 'restored',
    problem: { message: expect.stringContaining('holds 36 discs') },
  });
  expect(tracker.memory.discs).toHaveLength(18);
});

describe('a save', () => {
  test('goes twice behind fences, after the errors and the tracking status were asked', async () => {
    const { send, cable } = await connectedRig();
    await send('Mp1,20', { save: true });
    expect(cable.sent.slice(cable.sent.indexOf('Mp1,20'))).toMatch(/ME\rMS\rMP\rMS\r.*\vMS\r\vMS\r/s);
    expect(cable.sent).not.toContain('\n');
  });

  test('is sent but not claimed where the lock cannot be read', async () => {
    const { send, cable } = await connectedRig(unit('hidden-lock'));
    const report = await send(SIX_DISCS, { save: true });
    expect(report).toMatchObject({ outcome: 'verified', saved: false, saveProof: 'none', problem: undefined });
    expect([report.warnings.join(), report.summary, cable.sent]).toEqual([
      expect.stringContaining('does not report its lock'),
      expect.not.stringContaining('Saved'),
      expect.stringContaining('\v'),
    ]);
  });

  test('that draws any error is refused', async () => {
    const { send } = await connectedRig(unit('refuses-save'));
    expect(await send('Mp1,20', { save: true })).toMatchObject({ saved: false, problem: { code: 'not-written' } });
  });

  test('that draws an error after its fence, in words of its own, is refused', async () => {
    const { send, cable } = await connectedRig();
    cable.toHost = (text) => (cable.sent.endsWith('\vMS\r\vMS\r') ? `${text}Error: flash\r\n` : text);
    expect(await send('Mp1,20', { save: true })).toMatchObject({ saved: false, problem: { code: 'not-written' } });
  });

  test('is still reported when only the lock after it fails', async () => {
    const { send, cable } = await connectedRig(unit('locked'));
    cable.toTracker = (text) => text.replace('MConfigLockMode1\r', '');
    const { summary, saved } = await send('Mp1,20', { save: true, unlock: true });
    expect([saved, summary]).toEqual([true, expect.stringMatching(/Saved in the tracker.*did not take the lock/)]);
  });

  test('is proved by a restart', async () => {
    const { send } = await connectedRig();
    expect(await send(SIX_DISCS, { restart: true })).toMatchObject({ saved: true, saveProof: 'restart' });
  });

  test.each(['ignores-save', 'hidden-lock'])('is disproved by a restart: %s', async (name) => {
    const { send } = await connectedRig(unit(name));
    expect(await send(SIX_DISCS, { restart: true })).toMatchObject({ outcome: 'partial', saved: false });
  });

  test('is unknown when the tracker cannot be read after its restart', async () => {
    const { send, cable } = await connectedRig();
    cable.toTracker = (text) => (cable.sent.includes('\x19') && text.startsWith('MCF') ? (cable.cut(), '') : text);
    expect(await send('Mp1,20', { restart: true })).toMatchObject({ outcome: 'unknown', saved: false });
  });

  test('says when tracking got worse', async () => {
    const { send } = await connectedRig();
    const { warnings } = await send('MCC\nMCe', { save: true });
    expect(warnings.join()).toMatch(/station 1 was tracking before.*new error, 0510/);
    expect((await (await connectedRig()).send('Mp1,20', { save: true })).warnings).toEqual([]);
  });
});

describe.each([
  ['locked', 1],
  ['fully-locked', 2],
])('a unit that is %s', (name, lockMode) => {
  test.each([
    ['by choice', SIX_DISCS, { save: true, unlock: true }],
    ['by its script', `MConfigLockMode0\n${SIX_DISCS}^K\nMConfigLockMode${lockMode}`, { chooseAll: true }],
    ['with a restart', `MConfigLockMode0\n${SIX_DISCS}^K\n^Y\nMConfigLockMode${lockMode}`, { chooseAll: true }],
  ])('is unlocked, written, saved and locked again %s', async (_, script, choices) => {
    const { tracker, send } = await connectedRig(unit(name));
    expect(await send(script, choices)).toMatchObject({ outcome: 'verified', saved: true, problem: undefined });
    expect(tracker.memory.saved).toMatchObject({ discs: NEW_DISCS, system: { lockMode } });
  });

  test.each([
    ['the write', ['MZ'], 'restored'],
    ['the save', ['^K'], 'verified'],
  ])('is locked again when %s fails', async (_, rejected, outcome) => {
    const { tracker, send } = await connectedRig(unit(name, { quirks: { rejected } }));
    expect(await send(`${SIX_DISCS}MZ`, { save: true, unlock: true })).toMatchObject({ outcome, saved: false });
    expect(tracker.memory.system.lockMode).toBe(lockMode);
  });
});

test('a script unlocks a unit whose lock cannot be read before it writes', async () => {
  const { tracker, send } = await connectedRig(unit('hidden-lock'));
  await send(`MConfigLockMode0\n${SIX_DISCS}^K\nMConfigLockMode1`, { chooseAll: true });
  expect(tracker.memory.saved).toMatchObject({ discs: NEW_DISCS, system: { lockMode: 1 } });
});

describe('a value that does not stick', () => {
  test.each([
    ['fixed-compass', 'MH1,0', 'Station 1 compass is Full, not Off'],
    ['coarse-genlock', 'MGP40', 'Genlock phase is 50 %, not 40 %'],
    ['coarse-genlock', 'MG2,60', 'External, 59.94 Hz, not External, 60 Hz'],
    ['limited-prediction', 'Mp1,70', 'prediction is 50 ms, not 70 ms'],
  ])('is named, and the write goes on where the guide allows it: %s, %s', async (name, line, words) => {
    const { tracker, send } = await connectedRig(unit(name));
    const report = await send(SIX_DISCS + line, { save: true });
    expect(report).toMatchObject({ saved: true, kept: [{}], summary: expect.stringContaining(words) });
    expect(tracker.memory.saved.discs).toEqual(NEW_DISCS);
  });

  test('is warned of at the review', async () => {
    const { api } = await connectedRig();
    const { findings } = await api.call('scripts.review', { script: 'Mp1,70\nMp2,50', title: 'test' });
    expect(findings).toMatchObject([{ code: 'may-not-stick', station: 1 }]);
  });

  test('otherwise fails the write, which then goes through without its line', async () => {
    const { tracker, send } = await connectedRig({ quirks: { ignored: ['ML'] } });
    const script = `${SIX_DISCS}ML0`;
    const { outcome, problem, stuckLines } = await send(script);
    expect([outcome, stuckLines, problem.message]).toEqual([
      'restored',
      [9],
      expect.stringContaining('LEDs is On, not Off'),
    ]);
    expect(await send(script, { skipLines: stuckLines })).toMatchObject({ outcome: 'verified' });
    expect(tracker.memory.discs).toEqual(NEW_DISCS);
  });
});

test.each([
  ['dhcp', 'MEthMode2', 'system.ipAddress', /MEthIp\d/],
  ['side-effect', 'MF1,1', 'station.1.sensitivity', /MQ1,/],
])('a side effect is reported and not undone: %s', async (name, script, id, undoing) => {
  const { send, cable } = await connectedRig(unit(name));
  expect(await send(script, { chooseAll: true, save: true })).toMatchObject({ saved: true, sideEffects: [{ id }] });
  expect(cable.sent).not.toMatch(undoing);
});

test('a side effect on a setting that the script names is undone, although its line needed no sending', async () => {
  const { tracker, send } = await connectedRig(unit('side-effect'));
  expect(await send('MF1,1\nMQ1,3')).toMatchObject({ outcome: 'verified', sideEffects: [] });
  expect(tracker.memory.station(1)).toMatchObject({ enhancement: 1, sensitivity: 3 });
});

test('a unit whose discs cannot be read is not restarted to prove a save', async () => {
  const { send, cable } = await connectedRig(unit('no-list'));
  expect(await send('Mp1,20', { restart: true })).toMatchObject({ saveProof: 'sent', warnings: [expect.any(String)] });
  expect(cable.sent).not.toContain('\x19');
});

test('a line that lands on another station is undone there', async () => {
  const { tracker, send, cable } = await connectedRig();
  strikeOnce(cable, /MH1,0/, 'MH3,0');
  expect(await send('MH1,0')).toMatchObject({ outcome: 'verified', sideEffects: [], kept: [] });
  expect([1, 3].map((station) => tracker.memory.station(station).compass)).toEqual([0, 2]);
});

test('restoring a boresight reference says that it does not boresight', async () => {
  const { send } = await connectedRig();
  expect((await send('G1,40,0,0')).warnings).toEqual([expect.stringContaining('does not boresight')]);
  expect((await send('G1,30,0,0\nMB1')).warnings).toEqual([]);
});

describe('one damaged byte in a first reading', () => {
  test.each([/^S(?=MS)/, /G1\r/, /V2\r/])(
    'that resets the unit is noticed, with the discs on disk: %s',
    async (query) => {
      const { cable, connect } = rig();
      strikeOnce(cable, query, (text) => `W${text.slice(1)}`);
      const { code, remedy } = await connect().catch((error) => error);
      expect(code).toBe('tracker-changed');
      expect(discsInText(readFileSync(/save (.*\.txt)/.exec(remedy)[1], 'utf8'))).toHaveLength(18);
    },
  );

  test.each([
    [/^MCF\r/, 'CF\r'],
    [/MU\r/, 'U\r'],
    [/V1\r/, 'R1\r'],
    [/^S(?=MS)/, 'C'],
  ])('that turns %s into %j leaves the settings as they were', async (query, damaged) => {
    const { tracker, cable, connect, settings } = rig();
    tell(tracker, 'fuA1,50,60,70,50,260,70,-150,60,70\r');
    const before = tracker.memory.current;
    strikeOnce(cable, query, damaged);
    await connect();
    expect(tracker.memory.current).toEqual(before);
    expect((await settings()).system).toMatchObject({ format: 'binary', units: 'centimetres', outputMode: 'polled' });
  });
});

describe('connecting', () => {
  test('asks old firmware nothing newer, and has newer lines confirmed', async () => {
    const { tracker, cable, send, api } = await connectedRig(unit('old-firmware'));
    await expect(api.call('console.ask', { line: 'MLogState' })).rejects.toMatchObject({ code: 'unsupported' });
    await expect(send('MLogOpen')).rejects.toThrow('Firmware 4.11 is older');
    expect(await send(SIX_DISCS)).toMatchObject({ outcome: 'verified' });
    expect([tracker.memory.system.leds, /MSchAlg|MLog|MEth|MConfig/.test(cable.sent)]).toEqual([true, false]);
  });

  test('names a Fastrak', async () => {
    await expect(rig(unit('fastrak')).connect({ address: 'COM1' })).rejects.toThrow('Fastrak');
  });

  test('asks before writing to an IS-600', async () => {
    const { send } = await connectedRig(unit('is-600'));
    await expect(send('Mp1,20')).rejects.toThrow(/IS-?600.*no IS-900/);
    expect(await send('Mp1,20', { confirmed: ['model'] })).toMatchObject({ outcome: 'verified' });
  });

  test('offers to pause a stream that fills the line, and saves and leaves it running', async () => {
    const { tracker, connect, send, api } = rig(unit('flooded'));
    await expect(connect()).rejects.toMatchObject({ code: 'flooded' });
    await connect({ pauseStream: true });
    expect(await send(SIX_DISCS, { save: true })).toMatchObject({ saved: true });
    await api.call('link.disconnect');
    await expect.poll(() => tracker.memory.system.outputMode).toBe('continuous');
    expect(tracker.memory.saved).toMatchObject({ discs: NEW_DISCS, system: { outputMode: 'continuous' } });
  });

  test('wakes a stuck unit only when asked to', async () => {
    const { connect, cable, status } = rig(unit('stuck', { timing: { selfTestMs: 1000 } }));
    await expect(connect()).rejects.toMatchObject({ remedy: expect.stringContaining('MSystemTest1') });
    expect(cable.sent).not.toContain('MSystemTest');
    await connect({ revive: true });
    expect((await status()).link).toBe('connected');
  });

  test('lists the discs once where they equal a stored constellation', async () => {
    const first = await connectedRig();
    await first.engine.dispose();
    const second = await connectedRig({ tracker: first.tracker, home: first.home });
    expect([first, second].map(({ cable }) => cable.sent.match(/MCF\r/g).length)).toEqual([2, 1]);
  });
});

test('a write does not roll back onto another unit that answers after a cut', async () => {
  const { tracker, send, cable } = await connectedRig();
  const strangers = writeScript(constellationCommands(SITES.cave.discs));
  cable.toTracker = (text) => {
    if (!text.includes('Mp1,20')) return text;
    cable.toTracker = (later) => later;
    cable.cut();
    tell(tracker, `${strangers}Mp1,7\r`);
    queueMicrotask(() => (cable.isCut = false));
    return '';
  };
  expect(await send('Mp1,20')).toMatchObject({ outcome: 'unknown', warnings: [expect.stringContaining('another')] });
  expect(tracker.memory.station(1).predictionMs).toBe(7);
});
