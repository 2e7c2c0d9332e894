import { expect, test } from 'vitest';
import { reportFactsOf } from '#shared/commissioning/acceptance';
import { checklist } from '#shared/commissioning/checklist';
import { resultsOf } from '#shared/commissioning/results';
import { commissioned, evidenceOf, stillStation, TIME } from '#test/support/commissioned';

const CLEAN_CHECK = { time: TIME, findings: [], stations: [] };
const ERROR = { severity: 'error', code: 'station-lost', message: 'Station 1 is lost.' };
const WARNING = { severity: 'warning', code: 'few-ranges', message: 'Few ranges.' };

const unpassed = (facts) =>
  checklist(facts)
    .filter(({ grade }) => grade !== 'pass')
    .map(({ id, grade }) => `${id} ${grade}`)
    .join(', ');
const stepOf = (facts, wanted) => checklist(facts).find(({ id }) => id === wanted);

/** `change` also gets each entry of evidence by its kind. */
function after(change, before) {
  const facts = commissioned(before);
  const entries = Object.fromEntries(facts.record.evidence.map((entry) => [entry.kind, entry]));
  const add = (step, observation) => facts.record.evidence.push(evidenceOf(facts.tracker, step, observation));
  change({ ...facts, ...entries, facts, add, port: facts.tracker.radios.ports[0] });
  return facts;
}

const daysOn = (days) => (all) => (all.facts.time = new Date(Date.parse(TIME) + days * 86_400_000).toISOString());
const UNSAVED = 'save incomplete, restart incomplete, lock warn';
const UNMEASURED = 'self-test incomplete, hold-still incomplete, walk incomplete';
const NO_EVIDENCE = `wiring incomplete, ${UNMEASURED}, ${UNSAVED}`;
const IN_DOUBT = 'wiring warn, self-test warn, hold-still warn, walk warn, save warn, restart warn';

test.each([
  ['nothing', () => undefined, ''],
  ['firmware too old for 900 MHz', ({ tracker }) => (tracker.identity.firmware = '4.26'), /^firmware fail/],
  ['firmware that is no version', ({ tracker }) => (tracker.identity.firmware = 'beta'), 'firmware warn'],
  ['no backup', ({ tracker }) => delete tracker.lastBackupTime, 'backup incomplete'],
  ['a site with no drawing', ({ site }) => (site.discs = []), ''],
  ['a site that was not sent', ({ site }) => (site.discs = site.discs.slice(3)), 'constellation fail'],
  ['discs that cannot be read', ({ tracker }) => delete tracker.settings.discs, /^constellation fail/],
  ['a lost constellation', ({ tracker }) => (tracker.settings.discs = []), /^constellation incomplete, wiring inc/],
  ['a wrong disc', ({ wiring }) => (wiring.discs[3].isRight = false), 'wiring fail'],
  ['a disc not looked at', ({ wiring }) => wiring.discs.pop(), 'wiring incomplete'],
  [
    'a second look',
    ({ wiring, add }) => add('wiring', { discs: [{ ...wiring.discs[0], isRight: false }] }),
    'wiring fail',
  ],
  ['a device out of reach', ({ port }) => (port.status = 'station not found'), 'radios fail'],
  ['a link that cannot be read', ({ port }) => (port.status = 'unknown'), 'radios incomplete'],
  ['a receiver with no channel', ({ port }) => delete port.channel, 'radios incomplete'],
  ['two receivers on a channel', ({ tracker, port }) => tracker.radios.ports.push({ ...port, port: 2 }), 'radios fail'],
  ['radios that cannot be read', ({ tracker }) => (tracker.radios = {}), 'radios incomplete'],
  ['no receivers', ({ tracker }) => (tracker.radios.ports = []), ''],
  ['word that all is wired', ({ tracker, record }) => ([tracker.radios, record.isAllWired] = [{}, true]), ''],
  [
    'that word over a dead link',
    ({ port, record }) => ([port.status, record.isAllWired] = ['no', true]),
    'radios fail',
  ],
  ['a lost station', ({ tracker }) => (tracker.stations[0].state = 'L'), 'stations fail'],
  ['a station with no device', ({ tracker }) => (tracker.stations[0].state = 'X'), 'stations fail'],
  ['no word of a station', ({ tracker }) => (tracker.stations = []), 'stations incomplete'],
  ['a failed check', (all) => all['self-test'].check.findings.push(ERROR), 'self-test fail'],
  ['a check with a warning', (all) => all['self-test'].check.findings.push(WARNING), 'self-test warn'],
  ['a complaint in the report', (all) => (all['self-test'].reports[1] = 'Link down for station 2'), 'self-test fail'],
  ['a report without checks', (all) => delete all['self-test'].check, 'self-test incomplete'],
  ['checks without a report', (all) => (all['self-test'].reports = {}), 'self-test incomplete'],
  [
    'a failed check alone',
    (all) => Object.assign(all['self-test'], { reports: {}, check: { findings: [ERROR] } }),
    'self-test fail',
  ],
  ['an empty report', (all) => (all['self-test'].reports[1] = '\r\n'), 'self-test incomplete'],
  ['a search alone', (all) => (all['self-test'].reports = { 3: 'All well' }), 'self-test warn'],
  ['later checks alone', ({ add }) => add('self-test', { reports: {}, check: CLEAN_CHECK }), ''],
  ['a jump at rest', (all) => (all['hold-still'].result.stations[0].jumps = 1), 'hold-still fail'],
  ['a wave in the corner', ({ walk }) => (walk.result.walkedShare = 0.05), 'walk incomplete'],
  ['a later, poor walk', ({ walk, add }) => add('walk', { result: { ...walk.result, tq: 30 } }), 'walk fail'],
  ['unsaved changes', ({ tracker }) => (tracker.isUnsaved = true), UNSAVED],
  ['a save with no proof', ({ save }) => Object.assign(save, { proof: 'none', survivedRestart: undefined }), UNSAVED],
  [
    'a save alone',
    ({ save }) => Object.assign(save, { proof: 'sent', survivedRestart: undefined }),
    'restart incomplete',
  ],
  ['saving once more', ({ add }) => add('save', { proof: 'sent' }), ''],
  [
    'a restart that lost the settings',
    ({ add }) => add('save', { proof: 'none', survivedRestart: false }),
    'save fail, restart fail, lock warn',
  ],
  ['unlocking', ({ tracker }) => (tracker.settings.system.lockMode = 0), 'lock incomplete'],
  ['a lock that cannot be read', ({ tracker }) => delete tracker.settings.system.lockMode, 'lock incomplete'],
  ['a new tip offset', ({ tracker }) => (tracker.settings.stations[1].tipOffsetM = [0.1, 0, 0]), UNSAVED],
  [
    'new filtering',
    ({ tracker }) => (tracker.settings.stations[1].predictionMs = 20),
    `hold-still incomplete, ${UNSAVED}`,
  ],
  [
    'a disc moved by 2 mm',
    ({ tracker }) => (tracker.settings.discs[0].position[2] += 0.002),
    `constellation fail, ${UNMEASURED}, ${UNSAVED}`,
  ],
  [
    'reversed IDs',
    ({ tracker }) => tracker.settings.discs.forEach((disc) => (disc.id = 10_019 - disc.id)),
    `constellation fail, ${NO_EVIDENCE}`,
  ],
  ['30 days', daysOn(30), ''],
  ['31 days', daysOn(31), 'self-test incomplete, hold-still incomplete'],
  ['91 days', daysOn(91), UNMEASURED],
  ['366 days', daysOn(366), NO_EVIDENCE],
  ['a clock that was set back', daysOn(-2), NO_EVIDENCE],
  ['the simulator in place of the tracker', ({ tracker }) => (tracker.identity.isSimulator = true), NO_EVIDENCE],
  ['another model', ({ tracker }) => (tracker.identity.model = 'IS900VWT'), NO_EVIDENCE],
  ['another unit with the same discs', ({ tracker }) => (tracker.identity.key = 'twin'), NO_EVIDENCE],
  ['a merge of its keys', ({ tracker }) => ([tracker.identity.key, tracker.formerKeys] = ['first', ['unit']]), ''],
  ['a move to another laptop', ({ tracker }) => ([tracker.folderId, tracker.identity.key] = ['new', 'com7']), IN_DOUBT],
  [
    'another laptop that gave its key to another unit',
    ({ tracker }) => ([tracker.folderId, tracker.settings.discs[0].position[0]] = ['new', 9]),
    /wiring incomplete/,
  ],
])('the checklist after %s', (_, change, wanted) => {
  const found = unpassed(after(change));
  if (typeof wanted === 'string') expect(found).toBe(wanted);
  else expect(found).toMatch(wanted);
});

test.each([
  ['4.19', [], 'fail'],
  ['4.20', [], 'warn'],
  ['4.20', [2400], 'fail'],
  ['4.2301', [2400], 'warn'],
])('firmware %s with receivers for %j is a %s', (firmware, bands, grade) => {
  const facts = commissioned((tracker) => {
    tracker.identity.firmware = firmware;
    tracker.radios.ports = bands.map((band) => ({ port: 1, band, linkIds: [] }));
  });
  expect(stepOf(facts, 'firmware').grade).toBe(grade);
});

test.each([
  ['radios', ({ tracker }) => (tracker.radios = {}), /cannot be read without a command profile/],
  ['wiring', ({ wiring }) => (wiring.discs[3].isRight = false), /^Wrong or dark: 5004\.$/],
  ['wiring', ({ wiring }) => wiring.discs.forEach((disc) => (disc.isRight = false)), /5012 and 6 more\.$/],
  ['walk', ({ tracker }) => (tracker.identity.key = 'twin'), /another tracker \(IS900VET\)/],
  ['walk', ({ tracker }) => (tracker.folderId = 'new'), /Recorded by another computer/],
])('%s says why', (step, change, reason) => {
  expect(stepOf(after(change), step).detail).toMatch(reason);
});

test('a constellation that was sent as drawn still has to pass the checks', () => {
  const facts = commissioned(({ settings }) => (settings.discs.length = 2));
  facts.site.discs = [];
  expect(stepOf(facts, 'constellation').grade).toBe('fail');
});

test('a station is not blamed for a tracker without discs', () => {
  const facts = after(({ tracker }) => ([tracker.settings.discs, tracker.stations[0].state] = [[], 'L']));
  expect(stepOf(facts, 'stations').grade).toBe('incomplete');
});

test('with no station on, nothing was tested', () => {
  const facts = commissioned(({ settings }) => (settings.stations[1].enabled = false));
  expect(unpassed(facts)).toBe('stations incomplete, self-test incomplete, hold-still incomplete');
});

test('a station that is turned on later needs a new self-test', () => {
  const facts = after(({ tracker: { settings } }) => (settings.stations[2] = settings.stations[1]));
  expect(stepOf(facts, 'self-test').detail).toMatch(/Out of date: .*choice of stations/);
});

test('stations may hold still one at a time, and all of them must', () => {
  const facts = commissioned(({ settings }) => (settings.stations[2] = settings.stations[1]));
  expect(stepOf(facts, 'hold-still')).toMatchObject({ state: 'open', reasons: { 0: 'Still to measure: station 2.' } });
  const result = { durationS: 10, stations: [stillStation(2)] };
  facts.record.evidence.push(evidenceOf(facts.tracker, 'hold-still', { result }));
  expect(stepOf(facts, 'hold-still').grade).toBe('pass');
});

test('swapping two IDs opens the wiring of those two alone', () => {
  const facts = after(({ tracker }) => {
    const [a, b] = tracker.settings.discs;
    [a.id, b.id] = [b.id, a.id];
  });
  expect(stepOf(facts, 'wiring').detail).toBe('16 of 18 discs confirmed by eye.');
});

test.each([
  ['the simulator', { isSimulator: true }],
  ['another tracker', { key: 'other' }],
])('later results of %s neither wipe nor hide the real ones', (_, identity) => {
  const facts = after(({ tracker, record, wiring, walk }) => {
    const other = { ...tracker, identity: { ...tracker.identity, ...identity } };
    record.evidence.push(
      evidenceOf(other, 'wiring', { discs: [{ ...wiring.discs[0], isRight: false }] }),
      evidenceOf(other, 'walk', { result: { ...walk.result, tq: 10 } }),
    );
  });
  expect(unpassed(facts)).toBe('');
  expect(resultsOf(facts)).toMatchObject({ wiring: { 5001: true }, walk: { result: { tq: 97 } } });
});

test("another laptop's results do not count where two units are known to hold these discs", () => {
  const twinHere = after(({ tracker, record }) => {
    tracker.folderId = 'new';
    const twin = { ...tracker, identity: { ...tracker.identity, key: 'twin' } };
    record.evidence.push(evidenceOf(twin, 'save', { proof: 'sent' }));
  });
  const replacedThere = after(({ tracker, record }) => {
    const replacement = { ...tracker, identity: { ...tracker.identity, key: 'replacement' } };
    record.evidence.push(evidenceOf(replacement, 'save', { proof: 'none' }));
    tracker.folderId = 'new';
  });
  expect([twinHere, replacedThere].map((facts) => stepOf(facts, 'walk').grade)).toEqual(['incomplete', 'incomplete']);
});

test.each([
  ['walk', { kind: 'release-1-walk' }, /how much of the room/],
  ['hold-still', { kind: 'release-1-hold-still' }, /jumps/],
])('a %s of release 1 has to be done again', (step, change, reason) => {
  const facts = after((all) => Object.assign(all[step], change));
  expect(stepOf(facts, step)).toMatchObject({ grade: 'incomplete', detail: expect.stringMatching(reason) });
});

test('with no tracker, the site file vouches for nothing', () => {
  const steps = checklist({ ...commissioned(), tracker: undefined });
  expect(steps.map(({ state }) => state)).toEqual(Array(13).fill('open'));
});

test.each([
  ['nothing', () => undefined, 'pass', 'Complete: 13 of 13 steps done.', []],
  ['a warning', (all) => all['self-test'].check.findings.push(WARNING), 'warn', 'Complete: 13 of 13 steps done.', []],
  ['a step left open', ({ wiring }) => wiring.discs.pop(), 'incomplete', 'Not complete: 12 of 13 steps done.', []],
  ['a failed step', ({ walk }) => (walk.result.tq = 30), 'fail', 'Not complete: 12 of 13 steps done.', ['walk-failed']],
  [
    'a skipped step',
    ({ wiring, record }) => ([wiring.discs, record.skipped] = [[], { wiring: 'No ladder', walk: 'Done after all' }]),
    'warn',
    'Complete: 12 of 13 steps done, 1 skipped.',
    [],
  ],
  [
    'a failed step that is skipped',
    ({ walk, record }) => ([walk.result.tq, record.skipped] = [30, { walk: 'No time' }]),
    'fail',
    'Errors remain: 12 of 13 steps done, 1 skipped.',
    ['walk-failed'],
  ],
  [
    'a skipped save',
    ({ tracker, record }) => ([tracker.isUnsaved, record.skipped] = [true, { save: 'Later', restart: 'Later' }]),
    'fail',
    'Errors remain: 11 of 13 steps done, 2 skipped.',
    ['not-saved'],
  ],
])('the acceptance after %s', (_, change, grade, summary, errors) => {
  const report = reportFactsOf(after(change), CLEAN_CHECK);
  expect([report.verdict.grade, report.summary]).toEqual([grade, summary]);
  expect(report.findings.filter(({ severity }) => severity === 'error').map(({ code }) => code)).toEqual(errors);
});

test('an error found while the report is made keeps it from being complete', () => {
  expect(reportFactsOf(commissioned(), { ...CLEAN_CHECK, findings: [ERROR] })).toMatchObject({
    summary: 'Errors remain: 13 of 13 steps done.',
    verdict: { grade: 'fail', reasons: ['Station 1 is lost.'] },
  });
});
