import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { Shutdown } from '#electron/main/shutdown';
import { rig } from '#test/support/rig';

function startApp() {
  const made = rig();
  const [app, window] = [new EventEmitter(), new EventEmitter()];
  const dispose = vi.spyOn(made.engine, 'dispose');
  const formatAtExit = new Promise((resolve) => (app.exit = () => resolve(made.tracker.memory.system.format)));
  const shutdown = new Shutdown(app, made.engine, { add() {} });
  shutdown.watchQuit();
  shutdown.watchSessionEnd(window);
  /** Whether the app asks for time. */
  function emit(name) {
    const preventDefault = vi.fn();
    (name === 'will-quit' ? app : window).emit(name, { preventDefault });
    return preventDefault.mock.calls.length > 0;
  }
  return { ...made, dispose, formatAtExit, emit };
}

test.each([
  ['will-quit', true],
  ['query-session-end', true],
  ['session-end', false],
])('after %s the tracker is put back once, and only then does the app exit', async (name, asksForTime) => {
  const { api, connect, tracker, dispose, formatAtExit, emit } = startApp();
  await connect();
  await api.call('live.start', { detail: 'full' });
  await expect.poll(() => tracker.memory.system.format).toBe('binary');
  expect(emit(name)).toBe(asksForTime);
  emit('session-end');
  expect(await formatAtExit).toBe('ascii');
  expect(dispose).toHaveBeenCalledOnce();
});

test('without a tracker, Windows is not held up, and the app outlives a shutdown that is called off', async () => {
  const { api, connect, dispose, emit } = startApp();
  expect(emit('query-session-end')).toBe(false);
  await connect();
  await api.call('link.disconnect');
  expect(emit('query-session-end')).toBe(false);
  expect(dispose).not.toHaveBeenCalled();
});
