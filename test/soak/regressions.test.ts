import { expect, test } from 'vitest';
import { connectedRig, quickSimulator, tell } from '#test/support/rig';

const UNHURRIED = { timing: { heartbeatMs: 1e6, freshMs: 1e6 } };

/** Lets `strike` change the first text to the tracker that matches `pattern` once `after` has been sent. */
function strikeOnce(cable, after, pattern, strike) {
  cable.toTracker = (text) => {
    if (!cable.sent.includes(after) || !pattern.test(text)) return text;
    cable.toTracker = (later) => later;
    return strike(text);
  };
}

test('a restart in the middle of the read-back does not pass for verified', async () => {
  const { cable, tracker, send } = await connectedRig(UNHURRIED);
  strikeOnce(cable, 'Mp1,20', /^MCF\r/, () => (tracker.powerCycle(), ''));
  const { outcome } = await send('Mp1,20\r\n');
  expect([outcome, tracker.memory.station(1).predictionMs]).toEqual(['verified', 20]);
});

test('a restart that swallows the save does not pass for saved', async () => {
  const { cable, tracker, send } = await connectedRig(UNHURRIED);
  strikeOnce(cable, 'Mp1,20', /\v/, () => (tracker.powerCycle(), ''));
  expect(await send('Mp1,20\r\n', { save: true })).toMatchObject({ outcome: 'partial', saved: false });
});

test.for(['MU', 'MCF'])('the query %s, which is a command without its M, changes nothing for good', async (query) => {
  const { cable, tracker, send } = await connectedRig(UNHURRIED);
  await send('u\r\nf\r\n');
  const pattern = new RegExp(`${query}\r`);
  strikeOnce(cable, 'Mp1,20', pattern, (text) => text.replace(pattern, `${query.slice(1)}\r`));
  expect(await send('Mp1,20\r\n', { save: true })).toMatchObject({ outcome: 'verified', saved: true });
  expect(tracker.memory.saved.system).toMatchObject({ units: 'centimetres', format: 'binary', outputMode: 'polled' });
});

test('a link that is cut while a live view is being set up leaves nothing changed', async () => {
  const { api, cable, tracker, connect } = await connectedRig(UNHURRIED);
  const before = tracker.memory.current;
  // Just after the change of format.
  cable.toTracker = (text) => (/O1,/.test(text) ? (cable.cut(), text.slice(0, text.indexOf('f') + 1)) : text);
  await expect(api.call('live.start', { detail: 'full' })).rejects.toMatchObject({ code: 'link-lost' });
  await api.call('live.stop');
  await api.call('link.disconnect');
  await expect.poll(() => tracker.memory.system.format).toBe('binary');
  Object.assign(cable, { isCut: false, toTracker: (text) => text });
  await connect();
  expect(tracker.memory.current).toEqual(before);
});

test('a tracker that was streaming still is after a cut between the stop and the start of a live view', async () => {
  const tracker = quickSimulator();
  tell(tracker, 'C');
  const { api, cable, connect } = await connectedRig({ ...UNHURRIED, tracker });
  const before = tracker.memory.current;
  cable.toTracker = (text) => (/O1,/.test(text) ? (cable.cut(), text) : text);
  await expect(api.call('live.start', { detail: 'full' })).rejects.toMatchObject({ code: 'link-lost' });
  await api.call('live.stop');
  await api.call('link.disconnect');
  await expect.poll(() => tracker.memory.system.outputMode).toBe('polled');
  Object.assign(cable, { isCut: false, toTracker: (text) => text });
  await connect();
  expect(tracker.memory.current).toEqual(before);
});

test.for([
  ['set up', 'O1,2,4,21', 'O1,'],
  ['undone', 'O1,2,4,1', 'C'],
])('a stream that a live view stopped runs again after a cut while the view is %s', async ([, after, lost]) => {
  const tracker = quickSimulator();
  tell(tracker, 'C');
  const { api, cable, connect } = await connectedRig({ ...UNHURRIED, tracker });
  const before = tracker.memory.current;
  // The cut comes while the tracker holds the user's own lists, so that nothing in it shows who stopped it.
  strikeOnce(cable, after, new RegExp(`(?<![A-Z])${lost}`), (text) => (cable.cut(), text.slice(0, text.indexOf(lost))));
  for (const step of ['live.start', 'live.stop', 'link.disconnect'])
    await api.call(step, step === 'live.start' ? { detail: 'full' } : undefined).catch(() => undefined);
  await expect.poll(() => tracker.memory.system.outputMode).toBe('polled');
  expect([cable.isCut, tracker.memory.current.stations]).toEqual([true, before.stations]);
  cable.isCut = false;
  await connect();
  expect(tracker.memory.current).toEqual(before);
});

test('a tracker that someone else stopped after a live view was cut off stays stopped', async () => {
  const tracker = quickSimulator();
  tell(tracker, 'C');
  const { api, cable, connect } = await connectedRig({ ...UNHURRIED, tracker });
  await api.call('live.start', { detail: 'full' });
  cable.cut();
  await api.call('link.disconnect').catch(() => undefined);
  tell(tracker, 'cFO1,2,4,1\rO2,2,4,1\r');
  cable.isCut = false;
  await api.call('live.stop');
  await connect();
  expect(tracker.memory.system.outputMode).toBe('polled');
});

test('a restart between the review and the write stops the write, whichever settings it lost', async () => {
  const { api, cable, tracker, send } = await connectedRig({ timing: { heartbeatMs: 1e6 } });
  await send('ML0');
  const review = await api.call('scripts.review', { script: 'Mp1,20', title: 'test' });
  strikeOnce(cable, 'ML0', /^MCF\r/, () => (tracker.powerCycle(), ''));
  const sending = api.call('scripts.send', { reviewId: review.id, chosenLines: [], save: false });
  await expect(sending).rejects.toMatchObject({ code: 'tracker-changed' });
});
