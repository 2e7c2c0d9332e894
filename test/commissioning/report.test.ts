import { expect, test } from 'vitest';
import { acceptanceReport } from '#shared/commissioning/report/report';
import { SITES } from '#shared/simulator/sites';
import { firstPageOf, scriptIn, textOf } from '#test/support/report';
import { crowd, judgedFacts, spoil } from '#test/support/report-facts';

function reportAfter(change, site = SITES.cave) {
  const report = acceptanceReport(judgedFacts(site, change), '1.2.3');
  return { ...report, text: textOf(report.html), firstPage: firstPageOf(report.html) };
}

test('the first page of a sound site has the verdict, who and where, the devices and the signatures', () => {
  const { firstPage, verdict } = reportAfter();
  expect(verdict).toBe('Complete: 13 of 13 steps done.');
  for (const part of [
    'Visualisation laboratory ✓ Passed 13 of 13 steps done All 13 steps passed',
    'Customer Example Research Place Building 4, room 012 Technician Night shift',
    'Processor 004711-A Station 1 004712-A Station 2 004713-A',
    'Open findings None.',
    'Commissioned by Night shift',
    'Accepted for Example Research',
  ])
    expect(firstPage).toContain(part);
});

test.each([
  [
    'a suspect disc',
    ({ entries }) => entries.walk.result.suspects.push({ id: 5005, kind: 'dead', offsetMm: null }),
    /! Passed with warnings .*Walk the room: Disc 5005 may be dead.*Accepted for/,
    'Complete',
  ],
  [
    'a skipped step',
    ({ entries, record }) => (delete entries.wiring, (record.skipped.wiring = 'No ladder')),
    /! Passed with warnings .*"Confirm the wiring" was skipped: No ladder/,
    'Complete',
  ],
  [
    'no walk',
    ({ entries }) => delete entries.walk,
    /– Not complete .*Walk the room: Not done yet.*Seen for/,
    'Not complete',
  ],
  [
    'failed steps',
    spoil,
    /✕ Failed .*3 steps failed: Run the self-test; Hold still; Walk the room.*Link down for station 2.*Seen for/,
    'Not complete',
  ],
  [
    'a failed step that was skipped',
    ({ entries, record }) => ((entries.wiring.discs[3].isRight = false), (record.skipped.wiring = 'On order')),
    /✕ Failed .*1 step failed: Confirm the wiring.*On order.*Error .*Wrong or dark: 5004/,
    'Errors remain',
  ],
  [
    'the simulator',
    ({ tracker }) => (tracker.identity.isSimulator = true),
    /SIMULATED: no real tracker was measured.*Passed \(simulated\).*Seen for/,
    'Complete',
  ],
])('the first page says why after %s', (_, change, words, standing) => {
  const { firstPage, verdict } = reportAfter(change);
  expect(firstPage).toMatch(words);
  expect(verdict.split(':')[0]).toBe(standing);
});

test('the walk follows the first page, with its share and a square for each place', () => {
  const facts = judgedFacts(SITES.cave, spoil);
  const { html } = acceptanceReport(facts, '1');
  expect(textOf(html)).toMatch(/Date Walk of the room ✕ Failed .* 7\d % of the working area walked; 80 % is needed/);
  const squaresIn = (fill) => new RegExp(`<path d="([^"]*)" fill="${fill}"`).exec(html)[1].split('z').length - 1;
  const { cells } = facts.results.walk.result.map;
  const leftCount = cells.filter(({ isWalked }) => !isWalked).length;
  expect(['#fff', '#e3a23b', '#bfe3cb'].map(squaresIn)).toEqual([leftCount, 4, cells.length - leftCount - 4]);
});

test('what was not measured is said to be so', () => {
  expect(reportAfter(spoil).text).toContain('96 % tracking quality (TQ) Not measured measurement quality (MQ)');
  const { text } = reportAfter(({ entries, tracker }) => {
    delete entries.walk;
    entries['hold-still'].result.stations[0].outcome = 'moved';
    entries['hold-still'].result.stations.pop();
    delete tracker.stations[0].measurementPercent;
  });
  expect(text).toContain('Walk of the room Not measured.');
  expect(text).toContain('Station 2 was not measured.');
  expect(text).not.toContain('0.35 mm');
  expect(text).toContain('97 % 100 % Not measured');
});

test('discs that could not be read are not called none', () => {
  const { text } = reportAfter(({ tracker }) => delete tracker.settings.discs);
  expect(text).toContain("The tracker's discs could not be read.");
  expect(text).toContain('this backup holds no discs');
  expect(text).not.toContain('The tracker holds no discs');
});

test('coverage is marked as assumed unless the floor is known', () => {
  expect(reportAfter().text).not.toMatch(/assumed/);
  expect(reportAfter(({ site }) => delete site.floorZ).text).toContain('The floor is assumed to be at Z = 0.00 m');
});

test('the script comes last, after what it cannot bring back', () => {
  const { text, html } = reportAfter();
  expect(text).toMatch(/Appendix C.*A backup cannot bring back the boresight.*MCC MCF1,[^:]*$/);
  expect(scriptIn(html).match(/^MCF/gm)).toHaveLength(18);
});

test('what has no room on the first page is counted there, and follows in full', () => {
  const { firstPage, text } = reportAfter(crowd);
  const shownCount = firstPage.match(/Warning Finding \d+:/g).length;
  expect(firstPage).toContain(`${30 - shownCount} more findings: see "First page, continued".`);
  expect(firstPage).toMatch(/\d+ more devices/);
  expect(text.match(/SN-\d+-END/g)).toHaveLength(40);
  expect(text.match(/Warning Finding \d+:/g)).toHaveLength(30);
});

test('typed text stays text', () => {
  const TYPED = '</title></style><img src=x>&amp;"';
  const { html, firstPage } = reportAfter(({ site, record, entries }) => {
    site.name = site.notes = record.customer = record.place = record.technician = record.skipped.walk = TYPED;
    record.devices = [{ name: TYPED, serialNumber: TYPED }];
    entries['self-test'].reports[1] = `Error: ${TYPED}`;
    delete entries.walk;
  });
  expect(html).not.toMatch(/<img|<script|<link|url\(/);
  expect(firstPage).toContain(`Customer ${TYPED} Place ${TYPED} Technician ${TYPED}`);
  expect(firstPage).toContain(`as typed in ${TYPED} ${TYPED}`);
});
