import { expect, test } from 'vitest';
import { judgeUpgrade } from '#shared/commissioning/firmware-upgrade';
import { notesAfter, panelNotesOf } from '#shared/commissioning/front-panel';
import { acceptanceReport } from '#shared/commissioning/report/report';
import { NEW_RECORD, siteRecordSchema } from '#shared/commissioning/site-record';
import { digestOf } from '#shared/commissioning/stamps';
import { NO_DIFFERENCES } from '#shared/config/diff';
import { SITES } from '#shared/simulator/sites';
import { textOf } from '#test/support/report';
import { judgedFacts } from '#test/support/report-facts';

const time = '2026-03-05T10:20:00.000Z';
const facts = judgedFacts(SITES.cave);
const { tracker } = facts;
const unit = (identity, rest) => ({ ...tracker, identity: { ...tracker.identity, ...identity }, ...rest });
const noted = (record, witness, setting, value) => ({
  ...record,
  panelNotes: notesAfter(record, witness, { setting, value, time }),
});
const valuesOf = (record, witness) => panelNotesOf(record, witness).map(({ value }) => value);

test.each([
  ['ethernetMode', ' dhcp ', 'DHCP'],
  ['subnet', '255.255.252.000', '255.255.252.0'],
  ['tcpPort', '05005', '5005'],
  ['baudRate', '38400', '38400'],
  ['volume', 'med', 'Med'],
])('%s typed as "%s" is kept as %s', (setting, typed, kept) => {
  const record = siteRecordSchema.parse(noted(NEW_RECORD, tracker, setting, typed));
  expect(valuesOf(record, tracker)).toEqual([kept]);
});

test.each([
  ['subnet', '255.0.255.0'],
  ['subnet', '256.255.255.0'],
  ['subnet', '192.168.1.10'],
  ['subnet', '255.255.255'],
  ['tcpPort', '0'],
  ['tcpPort', '65536'],
  ['tcpPort', '5e3'],
  ['baudRate', '11520'],
  ['volume', '<b>'],
])('%s cannot be %s', (setting, typed) => {
  expect(() => noted(NEW_RECORD, tracker, setting, typed)).toThrow(/must be/);
});

test('a note stays with its tracker when another is noted, and when that note is taken away', () => {
  const other = unit({ key: 'other' });
  const first = noted(noted(NEW_RECORD, tracker, 'tcpPort', '1'), tracker, 'tcpPort', '5005');
  expect(valuesOf(first, other)).toEqual([]);
  const both = noted(first, other, 'tcpPort', '6000');
  expect([valuesOf(both, tracker), valuesOf(both, other)]).toEqual([['5005'], ['6000']]);
  expect(noted(both, other, 'tcpPort', '')).toEqual(first);
  expect(valuesOf(first, unit({ key: 'merged' }, { formerKeys: ['unit'] }))).toEqual(['5005']);
});

test('another computer finds the notes by the discs, and never gives them to a simulator', () => {
  const record = noted(NEW_RECORD, tracker, 'volume', 'Low');
  const elsewhere = { folderId: 'desktop' };
  const moved = { ...tracker.settings, discs: tracker.settings.discs.slice(1) };
  expect(valuesOf(record, unit({}, elsewhere))).toEqual(['Low']);
  expect(valuesOf(record, unit({}, { ...elsewhere, settings: moved }))).toEqual([]);
  expect(valuesOf(record, unit({ isSimulator: true }, elsewhere))).toEqual([]);
});

test("the report gives this tracker's notes as the user's word, and as text", () => {
  const htmlOf = (record) => acceptanceReport({ ...facts, record }, '1.2.3').html;
  const foreign = noted(facts.record, unit({ key: 'other' }), 'tcpPort', '6000');
  expect(htmlOf(foreign)).not.toContain('Front panel');

  const record = noted(foreign, unit({ firmware: '4.2600' }), 'subnet', '255.255.0.0');
  expect(textOf(htmlOf(record))).toContain(
    'Noted by the user on Menu Subnet mask 255.255.0.0 2026-03-05 10:20 UTC, when the firmware was 4.2600 ' +
      'Communication › Ethernet › Subnet Mask',
  );
  record.panelNotes[1].value = '<img src=x>';
  expect(htmlOf(record)).not.toContain('<img');
  expect(textOf(htmlOf(record))).toContain('<img src=x>');
});

const digest = digestOf('settings', tracker.settings);
const restore = { time, firmware: '4.3000', isVerified: true, summary: 'Verified.', saved: true };
const comparison = { time, firmware: '4.3000', differences: NO_DIFFERENCES, digest };
const finished = {
  tracker: tracker.identity,
  backup: { discCount: 36 },
  backupWarnings: [],
  digest,
  notes: [],
  firmware: '4.3000',
  restore,
  comparison,
};
const blank = { settings: { ...tracker.settings, discs: [] } };
const oneChange = { settings: [{ id: 'system.lockMode' }], discs: [] };

test.each([
  ['all went well', 'compare', 'good', {}],
  ['all went well', 'restore', 'good', {}],
  ['the version is the same', 'firmware', 'idle', { firmware: '4.2900' }],
  ['nothing was noted in time', 'notes', 'warning', {}],
  ['the backup has a gap', 'backup', 'warning', { backupWarnings: ['No discs.'] }],
  ['it is older than a change', 'backup', 'warning', { firmware: '4.2900', restore: undefined }, blank],
  ['it came before the upgrade', 'restore', 'idle', { restore: { ...restore, firmware: '4.2900' } }],
  ['it was rolled back', 'restore', 'error', { restore: { ...restore, isVerified: false } }],
  ['it is not saved', 'restore', 'warning', {}, { isUnsaved: true }],
  ['it came before the upgrade', 'compare', 'idle', { comparison: { ...comparison, firmware: '4.2900' } }],
  ['the discs have gone since', 'compare', 'idle', {}, blank],
  ['a setting differs', 'compare', 'error', { comparison: { ...comparison, differences: oneChange } }],
  ['the discs cannot be read', 'compare', 'error', { comparison: { ...comparison, isConstellationUnread: true } }],
  ['radio lines were left out', 'compare', 'warning', { comparison: { ...comparison, isPartial: true } }],
  ['the backup has no discs', 'compare', 'warning', { backup: { discCount: 0 } }],
])('when %s, the upgrade step %s is %s', (_, step, tone, change, now = {}) => {
  expect(judgeUpgrade({ ...finished, ...change }, { ...tracker, ...now })[step].tone).toBe(tone);
});
