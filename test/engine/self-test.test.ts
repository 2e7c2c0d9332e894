import { expect, test } from 'vitest';
import { findingsInReport } from '#shared/diagnostics/self-test-report';
import { connectedRig, quickSimulator, tell } from '#test/support/rig';

const BODY = Array.from({ length: 20 }, (_, port) => `Port ${port}: ok`).join('\r\n');
const atEnd = (ending) => findingsInReport(`${BODY}\r\n\r\n${ending}\r\n`);

test.each([
  ['Link down for station 2', 'link-down', 2],
  ['  WARNING:  LINK  DOWN\tfor Station 12.', 'link-down', 12],
  ["Link ID for station 3 doesn't match initial ID", 'link-id-changed', 3],
  ['Link ID for station 3 doesn’t match initial ID', 'link-id-changed', 3],
  ['link id for station 3 doesn\x92t match initial id', 'link-id-changed', 3],
  ['Link ID for station 3 does not match initial ID', 'link-id-changed', 3],
  ['Channels for stations 1 and 2 are both set to 5', 'channel-shared', 1],
  ['Link ID for stations 1 and 4 are both 4711', 'link-id-shared', 1],
])('"%s" is an error with a remedy, wherever it stands', (line, code, station) => {
  const finding = { severity: 'error', code, station, remedy: expect.stringMatching(/\w/) };
  expect(atEnd(line)).toMatchObject([{ ...finding, line: 22 }]);
  expect(findingsInReport(`${line}\n${BODY}`)).toMatchObject([{ ...finding, line: 1 }]);
});

test.each([
  ['ERROR: URS board not responding', ['error']],
  ['Error 0510: Too few SoniDiscs to track', ['error']],
  ['Error: no microphone found', ['error']],
  ['ERROR: Station 0 failed', ['error']],
  ['*** Warning - battery low, may fail\n\nEnd of report', ['warning']],
  ['SoniDisc 5003 is configured but was not found', ['error']],
  ['IMU test FAILED', ['error']],
  ['10 errors', ['error']],
  ['0 errors, 2 warnings', ['warning']],
  ['Errors: 3', ['error']],
  ['Warnings:\n  Battery low\n  Noise on microphone 2\n\nDone', ['warning', 'warning']],
  ['Errors:\n-------\nNo signal from port 2', ['error']],
])('%j at the end gives %j', (ending, severities) => {
  expect(atEnd(ending).map(({ severity }) => severity)).toEqual(severities);
});

test.each([
  'No warnings',
  '0 errors',
  'No errors or warnings found.',
  'No error or warning messages',
  '0 error(s), 0 warning(s)',
  'Errors: 0  Warnings: 0',
  'Errors: none',
  'Error count = 0',
  'Errors and warnings:\n  None\nTest complete',
  'Warnings:\n\nDone',
  'Completed without errors',
  '12 passed, 0 failed',
  'Mean range error: 0.4 mm',
  'Station   Link   Errors   Noise',
])('%j gives no finding', (ending) => {
  expect(atEnd(ending)).toEqual([]);
});

test('far from the end, only a labelled line counts', () => {
  const report = `This test lists any hardware that has failed\nError 7: no IMU\n${BODY}\n\nDone`;
  expect(findingsInReport(report)).toMatchObject([{ line: 2 }]);
});

test('waits out a pause in mid-report that is longer than the link may be silent', async () => {
  const { api, cable } = await connectedRig({ pace: { selfTestMs: 1000 } });
  // The reply to an extra query stands in for the first half, and the simulator's slow report for the second.
  cable.toTracker = (text) => text.replace('MSystemTest1', 'Mp1\r\nMSystemTest1');
  cable.toHost = (text) =>
    text.startsWith('51T') ? 'Link down for station 2\r\n' : text.replace(/^31p.*/, '51TStation 1 ok');
  expect(await api.call('diagnostics.selfTest', { level: 1 })).toBe('Station 1 ok\nLink down for station 2');
});

test('no station on is an error', async () => {
  const tracker = quickSimulator();
  tell(tracker, 'l1,0\rl2,0\r');
  const { api } = await connectedRig({ tracker });
  const { findings } = await api.call('diagnostics.check');
  expect(findings).toMatchObject([{ severity: 'error', code: 'no-station' }]);
});

test('firmware without MQ shows none', async () => {
  const { api } = await connectedRig({ quirks: { firmware: '4.20' } });
  const { stations } = await api.call('diagnostics.check');
  expect([stations[0].trackingPercent > 0, stations[0].measurementPercent]).toEqual([true, undefined]);
});
