import { beforeEach, expect, test, vi } from 'vitest';
import { SextantError } from '#shared/common/errors';
import { cancelReading, closeWrite, requestWrite, useWrite } from '../../renderer/write/write-store';

/** The reviews that were asked for. Each stays unanswered until the test answers it. */
const readings = vi.hoisted(() => []);

vi.mock('../../renderer/kit/preferences', () => ({}));
vi.mock('../../renderer/client/tracker-store', () => ({}));
vi.mock('../../renderer/client/api', () => ({
  api: {
    call: (method) =>
      method === 'operation.cancel'
        ? Promise.resolve()
        : new Promise((resolve, reject) => readings.push({ resolve, reject })),
  },
}));

beforeEach(() => {
  closeWrite();
  readings.length = 0;
});

test('Cancel closes the dialog even when the engine has finished reading', async () => {
  const report = requestWrite({ title: 'First', change: 'u' });
  await cancelReading();
  expect(useWrite.getState().current).toBeUndefined();
  expect(await report).toBeUndefined();
});

test.each([
  ['its review', (reading) => reading.resolve({ id: 'first' })],
  ['its cancellation', (reading) => reading.reject(new SextantError('cancelled', 'Cancelled.'))],
])('a cancelled request does not bring %s into the next dialog', async (_, answer) => {
  void requestWrite({ title: 'First', change: 'u' });
  await cancelReading();
  void requestWrite({ title: 'Second', change: 'U' });
  readings[1].resolve({ id: 'second' });
  answer(readings[0]);

  await expect
    .poll(() => useWrite.getState().current)
    .toMatchObject({ title: 'Second', stage: { name: 'review', review: { id: 'second' } } });
});
