import { expect, test } from 'vitest';
import { checklist } from '#shared/commissioning/checklist';
import { acceptanceReport } from '#shared/commissioning/report/report';
import { stamped } from '#shared/commissioning/stamps';
import { factorySettings } from '#shared/config/fields';
import { numberDiscs } from '#shared/protocol/disc';
import { SITES } from '#shared/simulator/sites';
import { layoutFrom } from '#shared/site/layout';
import { NEW_SITE } from '#shared/site/site';
import { NEW_RECORD } from '#shared/commissioning/site-record';
import { textOf } from '#test/support/report';

const TIME = '2026-03-04T05:06:07.000Z';
const AT_REST = { mean: [0, 0, 0], rms: [0, 0, 0], peak: [0, 0, 0], drift: [0, 0, 0] };
const STILL = {
  station: 1,
  wiring: 'wired',
  time: TIME,
  summary: { count: 900, durationS: 5, positionM: AT_REST, anglesDeg: AT_REST },
};

function commissioned() {
  const settings = { ...factorySettings([1]), discs: structuredClone(numberDiscs(SITES.ceiling.discs)) };
  settings.system.lockMode = 1;
  settings.stations[1].enabled = true;
  const tracker = {
    identity: { key: 'unit', model: 'IS900VET', firmware: '4.2900', isSimulator: false },
    settings,
    address: 'COM3',
    isUnsaved: false,
    stations: [{ station: 1, state: 'T' }],
    radios: { mode: 'normal', ports: [{ port: 1, band: 900, channel: 2, linkIds: [7], status: 'ok' }] },
    backups: [{ trackerKey: 'unit', reason: 'manual', time: TIME }],
  };
  const check = { time: TIME, findings: [], stations: tracker.stations };
  const record = ['wiring', 'self-test', 'hold-still', 'walk', 'save', 'restart'].reduce(
    (earlier, step) => stamped(earlier, step, tracker, TIME),
    NEW_RECORD,
  );
  record.wiring = Object.fromEntries(settings.discs.map(({ id }) => [id, true]));
  record.walk = {
    station: 1,
    time: TIME,
    durationS: 60,
    placeCount: 80,
    trackingPercent: 97,
    measurementPercent: 96,
    events: [],
    suspects: [],
  };
  Object.assign(
    record.commissioning,
    structuredClone({ skipped: {}, check, selfTests: { 1: 'All <well>' }, stillness: [STILL] }),
  );
  return { site: { ...NEW_SITE, ...layoutFrom(SITES.ceiling.discs) }, record, tracker, check };
}

function unsettledAfter(change) {
  const facts = commissioned();
  change(facts);
  return checklist(facts)
    .filter(({ state }) => state !== 'done')
    .map(({ id, state }) => `${id} ${state}`)
    .join(', ');
}

const STAMPED_AGAIN = 'wiring open, self-test open, hold-still open, walk open, save open, restart open';

test.each([
  ['nothing', () => undefined, ''],
  ['firmware too old for its radios', ({ tracker }) => (tracker.identity.firmware = '4.26'), 'firmware attention'],
  ["another tracker's backup", ({ tracker }) => (tracker.backups[0].trackerKey = 'other'), 'backup open'],
  ['a site that was not sent', ({ site }) => (site.discs = site.discs.slice(3)), 'constellation attention'],
  ['a wrong disc', ({ record }) => (record.wiring[5004] = false), 'wiring attention'],
  ['a disc not looked at', ({ record }) => delete record.wiring[5004], 'wiring open'],
  [
    'a device out of reach',
    ({ tracker }) => (tracker.radios.ports[0].status = 'station not found'),
    'radios attention',
  ],
  ['radios that cannot be read', ({ tracker }) => (tracker.radios = {}), 'radios open'],
  ['a lost station', ({ tracker }) => (tracker.stations[0].state = 'L'), 'stations attention'],
  [
    'a failed check',
    ({ record }) => record.commissioning.check.findings.push({ severity: 'error' }),
    'self-test attention',
  ],
  [
    'jitter of 0.8 mm',
    ({ record }) => (record.commissioning.stillness[0].summary.positionM = { ...AT_REST, rms: [0.0008, 0, 0] }),
    'hold-still attention',
  ],
  ['a loss on the walk', ({ record }) => record.walk.events.push({ kind: 'lost' }), 'walk attention'],
  ['a walk that was too short', ({ record }) => (record.walk.placeCount = 39), 'walk open'],
  ['unsaved changes', ({ tracker }) => (tracker.isUnsaved = true), 'save open, restart open'],
  [
    'a setting changed elsewhere',
    ({ tracker }) => (tracker.settings.stations[1].predictionMs = 20),
    'save open, restart open',
  ],
  ['unlocking', ({ tracker }) => (tracker.settings.system.lockMode = 0), 'lock open'],
  [
    'a moved disc',
    ({ tracker }) => (tracker.settings.discs[0].position[2] += 0.002),
    'constellation attention, self-test open, hold-still open, walk open, save open, restart open',
  ],
  ['the simulator in place of the tracker', ({ tracker }) => (tracker.identity.isSimulator = true), STAMPED_AGAIN],
])('the checklist after %s', (_, change, unsettled) => {
  expect(unsettledAfter(change)).toBe(unsettled);
});

test('with no tracker, the site file does not vouch for a save', () => {
  expect(unsettledAfter((facts) => delete facts.tracker)).toContain('stations open, save open, restart open');
});

test('skipping the save leaves a finding, and no green tick', () => {
  const facts = commissioned();
  facts.tracker.isUnsaved = true;
  facts.record.commissioning.skipped = { save: 'No time', restart: 'No time' };
  const { html, findings } = acceptanceReport(facts, '1');
  expect(findings).toMatchObject([{ severity: 'error', code: 'not-saved' }]);
  expect(textOf(html)).toContain('✕ Errors remain: 11 of 13 steps done, 2 skipped.');
});

test('results of a rehearsal neither reach the report nor mix with real ones', () => {
  const facts = commissioned();
  expect(textOf(acceptanceReport(facts, '1').html)).toMatch(/Position jitter.*80 places.*All <well>/);
  for (const stamp of Object.values(facts.record.commissioning.stamps)) stamp.tracker = 'simulated IS900VET';
  const text = textOf(acceptanceReport(facts, '1').html);
  expect(text).not.toMatch(/Position jitter|80 places|All <well>|SIMULATED/);
  expect(text).toContain('Not complete: 7 of 13 steps done.');
  expect(stamped(facts.record, 'hold-still', facts.tracker, TIME).commissioning.stillness).toEqual([]);
});

test('a skipped step is reported with its reason and its fault, and text stays text', () => {
  const facts = commissioned();
  facts.record.wiring[5004] = false;
  facts.record.commissioning.skipped = { wiring: '<img src=x> on order', walk: 'Done after all' };
  facts.site.name = facts.site.notes = '</title><script>';
  const { html, verdict } = acceptanceReport(facts, '1');
  expect(verdict).toBe('Complete: 12 of 13 steps done, 1 skipped.');
  expect(textOf(html)).toContain('! Complete');
  expect(textOf(html)).toContain('Confirm the wiring ! Skipped Reason: <img src=x> on order Wrong or dark: 5004.');
  expect(html).not.toMatch(/<img|<script|<link|url\(|Done after all/);
});

test('an error found while the report is made keeps it from being complete', () => {
  const facts = commissioned();
  facts.check.findings = [{ severity: 'error', code: 'station-lost', message: 'Station 1 is lost.' }];
  expect(acceptanceReport(facts, '1').verdict).toBe('Errors remain: 13 of 13 steps done.');
});
