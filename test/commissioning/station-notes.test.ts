import { expect, test } from 'vitest';
import { reportDetails } from '#shared/commissioning/report/report';
import { SITE_FILE } from '#shared/commissioning/site-file';
import { NEW_RECORD } from '#shared/commissioning/site-record';
import { stationFacts, withStationNames, withStationNote } from '#shared/commissioning/station-notes';
import { reportFactsOf } from '#shared/commissioning/acceptance';
import { readVersioned, writeVersioned } from '#shared/common/versioned';
import { SITES } from '#shared/simulator/sites';
import { NEW_SITE } from '#shared/site/site';
import { judgedFacts } from '#test/support/report-facts';
import { connectedRig } from '#test/support/rig';

const stations = [
  { station: 1, name: '<i>$& head', kind: 'wand', wiring: 'wireless' },
  { station: 2, kind: 'other', wiring: 'wired' },
];
const receiver = { port: 2, band: '2.4ghz', channel: 3, linkIds: [] };

test.each([
  ['nothing is said', {}, 1, undefined, 'wired', 'assumed'],
  ['it is stated', { stations }, 1, undefined, 'wireless', 'stated'],
  ['all are said to be wired', { isAllWired: true }, 1, undefined, 'wired', 'stated'],
  ['one is excepted', { stations, isAllWired: true }, 1, undefined, 'wireless', 'stated'],
  ['the tracker has no receiver for it', { stations }, 1, [receiver], 'wired', 'tracker'],
  ['the tracker has a receiver for it', { stations }, 2, [receiver], 'wireless', 'tracker'],
  ['its port has no channel', { stations }, 2, [{ ...receiver, channel: undefined }], 'wired', 'stated'],
])("a station's wiring when %s", (_, record, station, ports, wiring, wiringSource) => {
  expect(stationFacts(record, station, ports)).toMatchObject({ wiring, wiringSource });
});

test('notes survive the site file, a name is one line, and an empty note goes', () => {
  const notes = withStationNote(stations, { station: 3, name: ' Left\r\nwand ' });
  const text = writeVersioned(SITE_FILE, { site: NEW_SITE, record: { ...NEW_RECORD, stations: notes } });
  expect(stationFacts(readVersioned(SITE_FILE, text, 'a').record, 3).label).toBe('Left wand (3)');
  expect(withStationNote(notes, { station: 3, name: '' })).toEqual(stations);
});

test("names go into Sextant's words, and not into the tracker's", () => {
  const sentence = 'Station 1 says "Link down for station 1". Station 12, station 2 and station 1, 2 do not.';
  expect(withStationNames(sentence, { stations })).toBe(sentence.replace('Station 1', () => '<i>$& head (1)'));
});

test('a name is text in the report', () => {
  const facts = judgedFacts(SITES.cave);
  const html = reportDetails({ ...facts, record: { ...facts.record, stations } }).text;
  expect(html).toContain('&#60;i&#62;$&#38; head (1)');
  expect(html).not.toContain('<i>$');
});

test("a complaint of two self-test levels, which fails the step, is among the report's findings once", () => {
  const facts = judgedFacts(SITES.cave);
  const complaint = 'Link down for station 2';
  const evidence = facts.record.evidence.map((entry) =>
    entry.kind === 'self-test' ? { ...entry, reports: { 1: complaint, 2: complaint } } : entry,
  );
  const { findings } = reportFactsOf({ ...facts, record: { ...facts.record, evidence } }, facts.check);
  expect(findings.filter(({ message }) => message.includes(complaint))).toHaveLength(1);
  expect(findings.map(({ code }) => code)).toContain('self-test-failed');
});

test('stated kinds choose the wands, and a name changes only comments', async () => {
  const { api } = await connectedRig({ site: 'cave' });
  const named = await api.call('applications.setUp', { application: 'vrpn', stated: { stations } });
  const plain = await api.call('applications.setUp', { application: 'vrpn', wands: [1] });
  const withoutComments = ({ config }) => config.replace(/^#.*$/gm, '');
  expect(named.wands).toEqual([1]);
  expect(named.config).toContain('# <i>$& head (1) is sensor 0');
  expect(withoutComments(named)).toBe(withoutComments(plain));
});
