import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { constellationCommands, writeScript } from '#shared/config/script-writer';
import { SITES } from '#shared/simulator/sites';
import { loadState, writeState } from '#shared/simulator/state-file';
import { rawTracker } from '#test/support/raw-tracker';

const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

function heldStill(position = [0.2, 0.1, -1.3], euler = [90, 0, 0]) {
  const raw = rawTracker();
  raw.tracker.room.motions.set(1, () => ({ position, euler }));
  return { ...raw, after: (...steps) => (raw.talk(...steps, 100), raw.tracker.read(1)) };
}

test('keeps current, saved and factory settings apart, and is deaf while it restarts', () => {
  const { talk } = rawTracker({ pace: { restartMs: 20_000 } });
  expect(talk('Mp1,10\r\x0b', 100, 'Mp1,20\r\x19', 19_000, 'MS\r')).toBe('');
  expect(talk(1000, 'Mp1\r')).toBe('31p10\r\n');
  expect(talk('W', 20_000, 'Mp1\rMCF\rME\r')).toBe('31p 0\r\n31E*ERROR* EC 0510 Too few SoniDiscs to track\r\n');
});

test('a title sent as it stands resets it, as on a real unit', () => {
  const { talk, tracker } = rawTracker();
  talk('# Wall\r\n');
  expect(tracker.memory.saved.discs).toEqual([]);
});

test('lock 1 guards the saved settings and lock 2 the current ones, and the lock is stored by itself', () => {
  const { talk, tracker } = rawTracker();
  expect(talk('Mp1,5\rMConfigLockMode1\r\x0bW').match(/EC-99/g)).toHaveLength(2);
  expect(talk('\x19', 1000, 'MConfigLockMode\rMp1\r')).toBe('31CLM1\r\n31p 0\r\n');
  expect(talk('MConfigLockMode2\rMp1,7\rMCC\rMCe\r', 100, '\x19').match(/EC-99/g)).toHaveLength(3);
  expect([tracker.memory.station(1).predictionMs, tracker.memory.discs.length]).toEqual([0, 18]);
});

test('constellation edits wait for MCe, and MCx drops them', () => {
  const { talk, tracker } = rawTracker();
  talk('MCC\rMCx\rMCf1,9999\rMCf2,5002\r');
  expect(tracker.memory.discs).toHaveLength(18);
  expect(talk('MCe\r', 100, 'MCF2\r')).toMatch(/ -1\r\n$/);
  expect(tracker.memory.discs).toHaveLength(17);
});

test('logs commands, with polls abbreviated, and reports errors when asked to', () => {
  const { talk } = rawTracker();
  talk('MLogOpen\r', 5, 'PPPu');
  expect(talk('MLogSend\r')).toBe('31LF5:P\r\n31LF5:u\r\n31LF5:MLogSend\r\n');
  expect(talk('MLogClear\rMLogState\rMLogSend\r')).toBe('31LS0\r\n');
  expect(talk('ME1\rMCC\rMCe\r', 100)).toContain('EC 0510');
  expect(talk('MEC\rME\r')).toBe('');
});

test('the alignment of guide p64 moves and turns the pose', () => {
  expect(heldStill().after('A1,50,60,70,50,61,70,49,60,70\r').record).toMatchObject({
    position: near([-0.5, 0.3, -2]),
    euler: near([0, 0, 0], 1),
  });
});

test("a tip offset follows the station's own axes", () => {
  expect(heldStill().after('N1,10,0,5\r').record.position).toEqual(near([0.2, 0.2, -1.25]));
});

test('only the boresight command of the current mode acts', () => {
  const { after } = heldStill();
  const yawAfter = (text) => Math.abs(Math.round(after(text).record.euler[0]));
  expect(['B1\r', 'MB1\r', 'Mb1\r', 'MBF\rG1,30,0,0\rB1\r', 'Mb1\r', 'b1\r'].map(yawAfter)).toEqual([
    90, 0, 90, 60, 60, 90,
  ]);
});

test('a station is lost outside its envelope, or away from the discs', () => {
  expect(heldStill().after('V1,0.1,5,5,-5,-5,-5\r').state).toBe('L');
  expect(heldStill([6, 0, -1.3]).after().state).toBe('L');
});

test('a wrong constellation shows as rejects and low quality, and a shifted one only as a new frame', () => {
  const { after } = heldStill();
  const moved = (shift) =>
    writeScript(
      constellationCommands(
        SITES.ceiling.discs.map((disc) => ({
          ...disc,
          position: disc.position.with(2, disc.position[2] + shift(disc)),
        })),
      ),
    );
  expect(after(moved(() => 0.5))).toMatchObject({
    ranging: { rejects: 0 },
    record: { position: near([0.2, 0.1, -0.8]), measurementPercent: expect.toSatisfy((mq) => mq > 95) },
  });
  const wrong = after(moved(({ id }) => (id === 5008 || id === 5011 ? 0.08 : 0)));
  expect(wrong.ranging.rejects).toBeGreaterThan(0);
  expect(wrong.record.measurementPercent).toBeLessThan(85);
});

test.each(['ceiling', 'wall', 'cave', 'hall'])('every station of the %s site moves and keeps tracking well', (site) => {
  const { tracker, clock } = rawTracker({ site });
  const places = new Set();
  for (let step = 0; step < 600; step++) {
    clock.advance(500);
    for (let station = 1; station <= SITES[site].stationCount; station++) {
      const { state, record } = tracker.read(station);
      expect([state, record.quality > 204], `${step / 2} s, station ${station}`).toEqual(['T', true]);
      places.add(record.position[0].toFixed(1));
    }
  }
  expect(places.size).toBeGreaterThan(7);
});

test('has the quirks of real firmware on request', () => {
  const { talk } = rawTracker({
    quirks: { shortStatus: true, overrunDiscNumber: true, floatWidth: 8, ignored: ['MGS'], rejected: ['MU'] },
  });
  expect(['S', 'MCF1\r', 'V1\r', 'MGS\r'].map((text) => talk(text).length)).toEqual([54, 72, 53, 0]);
  expect(talk('MU\r')).toContain('*ERROR*MU*ERROR*');
});

test('opens a state file of version 1 and writes the same again', () => {
  const text = readFileSync('test/fixtures/formats/simulator-state-1.json', 'utf8');
  const { tracker, talk } = rawTracker();
  loadState(tracker, text, 'state.json');
  expect(talk(1, 'Mp1\rMCF\r')).toBe(
    '31p15\r\n31F      1    0.5000    0.0000   -3.0000   0.00   0.00   1.00   5001\r\n',
  );
  expect(JSON.parse(writeState(tracker))).toMatchObject(JSON.parse(text));
});
