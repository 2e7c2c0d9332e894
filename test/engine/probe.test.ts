import { expect, test } from 'vitest';
import { describeProbe } from '#shared/diagnostics/probe';
import { UNITS } from '#shared/simulator/units';
import { sextant, trackerOnTcp } from '#test/support/processes';
import { connectedRig, quickSimulator, rig, tell } from '#test/support/rig';

const timing = { quietMs: 150 };
const OBSERVING = { observeOnly: true };

const codesWith = ({ checks }, wanted) => checks.filter(({ result }) => result === wanted).map(({ code }) => code);

async function probeOf(options, toHost) {
  const made = rig({ timing, ...options });
  if (toHost) made.cable.toHost = toHost;
  await made.connect(OBSERVING);
  const before = made.cable.sent.length;
  const report = await made.api.call('diagnostics.probe');
  return { ...made, report, asked: made.cable.sent.slice(before) };
}

test.each(['ceiling', 'hall', 'empty'])('nothing differs on the plain %s site, and nothing changes', async (site) => {
  const tracker = quickSimulator({ site });
  const found = tracker.memory.current;
  const { report, asked } = await probeOf({ tracker });
  expect(codesWith(report, 'differs')).toEqual([]);
  expect(codesWith(report, 'as-assumed')).toEqual(
    expect.arrayContaining(['list-complete', 'unset-slot', 'lock-query']),
  );
  expect(tracker.memory.current).toEqual(found);
  expect(asked).not.toMatch(/(?:^|[\r\n])P*[SGV]/);
});

test('only what no query shows is unknown on a healthy unit, streaming or not', async () => {
  for (const mode of ['c', 'fC']) {
    const tracker = quickSimulator();
    tell(tracker, mode);
    const { report } = await probeOf({ tracker });
    expect(codesWith(report, 'unknown')).toEqual([
      'error-list',
      ...['save', 'apply', 'values-stick', 'input-buffer', 'boresight', 'second-client'],
    ]);
  }
});

test.each([
  ['short-list', 'hall', ['list-complete']],
  ['no-list', 'ceiling', ['unset-slot']],
  ['slow-list', 'ceiling', ['list-in-time']],
  ['garbled-record', 'ceiling', ['list-readable']],
  ['ignores-single-disc', 'ceiling', ['unset-slot']],
  ['refuses-single-disc', 'ceiling', ['unset-slot']],
  ['overrun-numbers', 'ceiling', ['disc-numbers', 'disc-record']],
  ['hidden-lock', 'ceiling', ['lock-query']],
  ['small-buffer', 'ceiling', []],
  ['needs-crlf', 'ceiling', ['lone-cr']],
  ['old-firmware', 'ceiling', ['firmware']],
  ['is-600', 'ceiling', ['model', 'product-code', 'firmware']],
  ['fully-locked', 'ceiling', []],
  ['ignores-save', 'ceiling', []],
  ['single-status', 'ceiling', []],
])('tells what differs on the unit %s', async (name, site, codes) => {
  // On a busy machine, a short silence would be taken for the end of a slow list.
  const patience = name === 'slow-list' ? { timing: { quietMs: 1000, replyMs: 1500 } } : {};
  const { report } = await probeOf({ site, ...UNITS[name], ...patience });
  expect(codesWith(report, 'differs')).toEqual(codes);
});

test.each([
  [{ shortStatus: true }, ['status-length']],
  [{ floatWidth: 8 }, ['tip-offset-width', 'envelope-width']],
  [{ ignored: ['MGP'], rejected: ['ME', 'Mp'] }, ['query-MGP', 'query-Mp', 'error-list']],
  [{ ignored: ['G'] }, ['query-G']],
])('tells what differs with %j', async (quirks, codes) => {
  expect(codesWith((await probeOf({ quirks })).report, 'differs')).toEqual(codes);
});

test('a unit that loses a query out of a batch is told apart', async () => {
  const { api, cable, connect } = rig({ timing });
  cable.toTracker = (text) => text.replace(/(?<=.\r)MQ1\r/, '');
  await connect(OBSERVING);
  expect(codesWith(await api.call('diagnostics.probe'), 'differs')).toEqual(['batches']);
});

test('a list that nothing proves is not called complete', async () => {
  for (const name of ['no-list', 'ignores-single-disc', 'garbled-record'])
    expect(codesWith((await probeOf(UNITS[name])).report, 'as-assumed')).not.toContain('list-complete');
});

test('old firmware is asked nothing that it would take for another command', async () => {
  const { report, cable, tracker } = await probeOf(UNITS['old-firmware']);
  expect(codesWith(report, 'unknown')).toContain('query-MLogState');
  expect(cable.sent).not.toMatch(/MLog|MSchAlg|MEth/);
  expect(tracker.memory.system.leds).toBe(true);
});

test('one lost reply is no difference', async () => {
  const { api, cable } = await connectedRig({ timing });
  let losses = 1;
  cable.toHost = (text) => text.replace(/31CLM0\r\n/, (reply) => (losses-- > 0 ? '' : reply));
  expect(codesWith(await api.call('diagnostics.probe'), 'differs')).toEqual([]);
  expect(losses).toBeLessThan(0);
});

test('keeps the answer to MInfoSystem whole, with bytes that fit no record', async () => {
  const answer = '31InfoSystem 1,2,3\r\n\xfe\x01 7,8,20\r\n';
  const { api, cable } = await connectedRig({ timing });
  let isAsked = false;
  cable.toTracker = (text) => {
    isAsked ||= text.includes('MInfoSystem');
    return text.replace(/MInfoSystem\r\n?/, '');
  };
  cable.toHost = (text) => {
    const sent = isAsked ? answer + text : text;
    isAsked = false;
    return sent;
  };
  const report = await api.call('diagnostics.probe');
  expect(report.raw).toEqual({ MInfoSystem: answer, MInfoStation1: '', MInfoStation2: '' });
  expect(describeProbe(report)).toContain('MInfoSystem: "31InfoSystem 1,2,3\\r\\n\\u00fe\\u0001 7,8,20\\r\\n"');
});

test('what the last tracker answered says nothing of the next', async () => {
  const { api, cable, connect } = await connectedRig({ timing });
  cable.toHost = (text) => text.replace(/2\wG[ \d.]+\r\n/g, '');
  await connect();
  expect(codesWith(await api.call('diagnostics.probe'), 'differs')).toEqual(['query-G']);
});

test('the support bundle holds the probe', async () => {
  const { api } = await connectedRig({ timing, quirks: { shortStatus: true } });
  expect(await api.call('diagnostics.supportBundle')).toMatch(/= Probe =+\ndiffers +status-length .*54 bytes/);
});

test('sextant probe prints its checks as JSON', async () => {
  const { address } = await trackerOnTcp();
  const run = await sextant(['probe', '-t', address, '--json']);
  expect([run.code, run.json().firmware]).toEqual([0, '4.2900']);
  expect(run.json().checks).toContainEqual({ code: 'lone-cr', result: 'as-assumed', detail: expect.any(String) });
});
