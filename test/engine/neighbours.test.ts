import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NEW_SITE } from '#shared/site/site';
import { NEW_RECORD } from '#shared/commissioning/site-record';
import { scratchFolder } from '#test/support/environment';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { connectedRig, quickSimulator, tell } from '#test/support/rig';

/** As Vrui leaves a tracker while it runs. */
const VRUI = 'O1,2,4,22,23,1\rO2,2,4,22,23,1\rUfC';

/** A single-letter setting at the start of a command, as in `cf`, or an output list with items. */
const CHANGES_OUTPUT = /(?:^|[\r\n])[SP]*(?:[cCfFuU]|O\w,)/;

function besideStream(setUp = VRUI, request = {}) {
  const tracker = quickSimulator();
  tell(tracker, setUp);
  return connectedRig({ tracker, request });
}

test.each([
  ['the checks', (api) => api.call('diagnostics.check')],
  ['a self-test', (api) => api.call('diagnostics.selfTest', { level: 1 })],
  ['the support bundle', (api) => api.call('diagnostics.supportBundle')],
  ['a report', (api) => api.call('commissioning.reportFacts', { site: NEW_SITE, record: NEW_RECORD })],
])('a running stream is never changed for %s', async (_, job) => {
  const { api, cable } = await besideStream();
  await job(api);
  await api.call('link.disconnect');
  expect(cable.sent).not.toMatch(CHANGES_OUTPUT);
});

test('the checks measure what a running stream carries, and name the rest', async () => {
  const { api } = await besideStream('O1,2,4,40,1\rO2,2,4,1\rfC');
  const { findings, stations } = await api.call('diagnostics.check');
  expect(stations).toMatchObject([
    { state: 'T', trackingPercent: expect.any(Number) },
    { state: 'T', trackingPercent: undefined },
  ]);
  expect(findings).toMatchObject([
    { code: 'not-measured', message: expect.stringContaining(': CI, MQ of station 1; TQ, CI, MQ of station 2.') },
  ]);
});

test('a recording as found holds records and changes nothing, and the next view may', async () => {
  const { api, cable } = await besideStream();
  const stopped = new Promise((resolve) => api.on('recording', (status) => status.isRunning || resolve(status)));
  await api.call('capture.record', { asFound: true, seconds: 0.3 });
  expect((await stopped).recordCount).toBeGreaterThan(0);
  expect(cable.sent).not.toMatch(CHANGES_OUTPUT);
  await api.call('live.start', { detail: 'full' });
  expect(cable.sent).toMatch(CHANGES_OUTPUT);
});

test.each([
  [true, VRUI, {}],
  [false, 'c', {}],
  [false, VRUI, { observeOnly: true }],
  [false, `${VRUI}MConfigLockMode2\r`, {}],
])('a live view would disturb: %s after %j with %j', async (expected, setUp, request) => {
  const { api } = await besideStream(setUp, request);
  expect(await api.call('live.wouldDisturb')).toBe(expected);
});

test("a stream that began after connecting is noticed, and Sextant's own is not taken for another's", async () => {
  const { api, tracker } = await connectedRig({ timing: { freshMs: 0 } });
  await api.call('live.start', { detail: 'full' });
  expect(await api.call('live.wouldDisturb')).toBe(false);
  await api.call('live.stop');
  tell(tracker, VRUI);
  expect(await api.call('live.wouldDisturb')).toBe(true);
});

test('monitor warns of a running stream, unless it only observes', async () => {
  const { tracker, address } = await trackerOnTcp();
  const warnings = async (...flags) => (await sextant(['monitor', '-t', address, '--count', '1', ...flags])).stderr;
  expect(await warnings()).not.toContain('already streaming');
  tell(tracker, VRUI);
  expect(await warnings()).toContain('already streaming');
  expect(await warnings('--observe-only')).not.toContain('already streaming');
});

test('selftest and report say what they could not measure beside a running stream', async () => {
  const { tracker, address } = await trackerOnTcp();
  tell(tracker, VRUI);
  for (const args of [['selftest'], ['report', '-o', join(scratchFolder(), 'report.html')]])
    expect((await sextant([...args, '-t', address])).stdout).toContain('[not-measured]');
});
