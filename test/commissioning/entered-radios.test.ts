import { expect, test } from 'vitest';
import { reportFactsOf } from '#shared/commissioning/acceptance';
import { checklist } from '#shared/commissioning/checklist';
import { acceptanceReport } from '#shared/commissioning/report/report';
import { NEW_RECORD, withEvidence } from '#shared/commissioning/site-record';
import { markOf } from '#shared/commissioning/stamps';
import { NEW_SITE } from '#shared/site/site';
import { commissioned, evidenceOf, TIME } from '#test/support/commissioned';
import { connectedRig } from '#test/support/rig';
import { foreign } from '#test/support/vocabularies';

const PORT = { port: 1, band: 2400, channel: 6, linkIds: [4321] };
const PLAN = { mode: 'normal', ports: [PORT] };
const LISTED = 'Station ID 04321, channel 6, port 1';

/** A site whose radios cannot be read, with the user's record. `change` can add later self-tests. */
function entered(integrityPercent, change) {
  const facts = commissioned();
  const { tracker, record } = facts;
  tracker.radios = {};
  const stamp = { id: 'entered', time: TIME, tracker: markOf(tracker), basis: {} };
  const stations = [{ station: 1, state: 'T', integrityPercent }];
  const entry = { ...stamp, kind: 'entered-radios', plan: structuredClone(PLAN), stations };
  record.evidence.push(entry);
  const selfTest = (reports, readings = []) =>
    record.evidence.push(
      evidenceOf(tracker, 'self-test', { reports, check: { time: TIME, findings: [], stations: readings } }),
    );
  change?.({ facts, tracker, record, entry, selfTest });
  return facts;
}

const radiosStep = (steps) => steps.find(({ id }) => id === 'radios');
const level3 = (text) => (all) => all.selfTest({ 3: text });
const heardLater = (integrityPercent) => (all) => all.selfTest({}, [{ station: 1, state: 'T', integrityPercent }]);
const readable = (port) => (all) => (all.tracker.radios = { ports: [{ ...port, status: 'unknown' }] });
const secondDevice = ({ entry }) => entry.plan.ports.push({ ...PORT, port: 2, channel: 9, linkIds: [77] });

test.each([
  ['good integrity', 97.5, undefined, 'pass', /entered by the user on 2026-03-04\. Station 1 .* 97 %/],
  ['integrity at the limit', 90, undefined, 'pass', /90 %/],
  ['bad integrity', 89.9, undefined, 'fail', /89 %, and a radio should give 90 %/],
  ['no word from the tracker', undefined, undefined, 'incomplete', /no link integrity/],
  ['a second device that was not heard', 100, secondDevice, 'incomplete', /^Station 2/],
  ['a level 3 report that lists the device', undefined, level3(LISTED), 'pass', /entered by the user.*ID 4321/],
  ['a report of another device', undefined, level3('Station ID 43210'), 'incomplete', /does not list/],
  ['a mistyped link ID on a good link', 100, level3('Station ID 4312'), 'warn', /does not list/],
  ['an empty report', undefined, level3('\r\n'), 'incomplete', /no link integrity/],
  ['a report that complains', undefined, level3(`${LISTED}\nLink down for station 1`), 'fail', /Link down/],
  ['a good report over bad integrity', 60, level3(LISTED), 'fail', /60 %/],
  ['a link that went bad since', 100, heardLater(40), 'fail', /40 %/],
  ['a link that was mended since', 40, heardLater(99), 'pass', /99 %/],
  ['a device that is gone now', 100, ({ tracker }) => (tracker.stations[0].state = 'X'), 'fail', /no device/],
  ['another tracker', 100, ({ tracker }) => (tracker.identity.key = 'twin'), 'incomplete', /another tracker/],
  ['another computer', 100, ({ tracker }) => (tracker.folderId = 'new'), 'warn', /another computer/],
  ['an old record', 100, ({ facts }) => (facts.time = '2026-05-01T00:00:00Z'), 'incomplete', /Out of date/],
  ['a new plan', 100, ({ record }) => (record.radioPlan = { ...PLAN, ports: [] }), 'warn', /plan differs/],
  ['a profile that reads the same', 100, readable(PORT), 'pass', /entered by the user/],
  ['a profile that reads otherwise', 100, readable({ ...PORT, channel: 7 }), 'incomplete', /other radio settings/],
])('a record with %s', (_, integrityPercent, change, grade, detail) => {
  const step = radiosStep(checklist(entered(integrityPercent, change)));
  expect(step).toMatchObject({ grade, detail: expect.stringMatching(detail) });
});

test('a level 3 report from before the record does not count', () => {
  const facts = entered(undefined, level3(LISTED));
  facts.record.evidence.reverse();
  expect(radiosStep(checklist(facts)).grade).toBe('incomplete');
});

test('the report gives the settings as entered by the user', () => {
  const { html } = acceptanceReport(reportFactsOf(entered(100), { time: TIME, findings: [], stations: [] }), '1');
  expect(html).toContain('Set elsewhere, entered by the user on 2026-03-04, and not read from the tracker');
  expect(html).toMatch(/Channel 6, link ID 4321<\/td><td[^>]*>Entered by the user/);
});

test('the engine listens to the links as it records, and refuses a record that breaks a rule', async () => {
  const { api, tracker } = await connectedRig({ site: 'cave', ...foreign({ commands: {} }) });
  const file = { site: NEW_SITE, record: NEW_RECORD };
  api.on('evidence', (entry) => (file.record = withEvidence(file.record, entry)));
  const gradeAfter = async (plan) => {
    await api.call('commissioning.recordRadios', plan);
    return radiosStep((await api.call('commissioning.checklist', file)).steps).grade;
  };
  await expect(gradeAfter({ ...PLAN, ports: [] })).rejects.toThrow('nothing to record');
  await expect(gradeAfter({ ...PLAN, ports: [PORT, { ...PORT, port: 2 }] })).rejects.toThrow('both on');
  expect(file.record.evidence).toEqual([]);
  tracker.room.faults.integrityPercent[1] = 100;
  expect(await gradeAfter(PLAN)).toBe('pass');
  tracker.room.faults.integrityPercent[1] = 55;
  expect(await gradeAfter(PLAN)).toBe('fail');
});
