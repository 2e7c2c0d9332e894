import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { explainOpenFailure, openSerialLink } from '#electron/links/serial';
import { prepareDriver } from '#electron/links/serial-driver';
import { explainConnectFailure } from '#electron/links/tcp';
import { needs, pretendPlatform, scratchFolder } from '#test/support/environment';
import { findProgram } from '#test/support/find-program';
import { startProcess } from '#test/support/processes';

const SERIAL = { baud: 115200, parity: 'none', dataBits: 8, handshake: false };

test.runIf(process.platform === 'linux')(
  'a port unplugged between two reads is reported and closed',
  async (context) => {
    const path = join(scratchFolder(), 'tty');
    const { child } = startProcess(needs(context, findProgram('socat'), 'socat'), [`PTY,link=${path},raw,echo=0`, '-']);
    await expect.poll(() => existsSync(path)).toBe(true);
    const device = realpathSync(path);
    // No read is under way while data is handed over, and this holds the thread until the device is gone.
    const unplug = () => {
      child.kill('SIGKILL');
      const neverSignalled = new Int32Array(new SharedArrayBuffer(4));
      do Atomics.wait(neverSignalled, 0, 0, 50);
      while (existsSync(device));
    };
    const onLost = vi.fn();
    const link = await openSerialLink(path, SERIAL, { onData: unplug, onLost });
    onTestFinished(() => link.close());
    child.stdin.write('x');
    await expect.poll(() => onLost.mock.calls).toEqual([[`${path} went away`]]);
    expect(link.stream.isOpen).toBe(false);
  },
);

test.each([
  ['win32', false, [{ rts: true, dtr: true }]],
  ['win32', true, []],
  ['linux', false, [{ rts: true, dtr: true, lowLatency: true }]],
  ['darwin', false, []],
])('on %s with handshake %s the driver is asked for %j, and may refuse', async (platform, handshake, wanted) => {
  pretendPlatform(platform);
  const set = vi.fn((_request, done) => done(new Error('Inappropriate ioctl for device, cannot set')));
  await prepareDriver({ set }, handshake);
  expect(set.mock.calls.map(([request]) => request)).toEqual(wanted);
});

test.each([
  ['Open (SetCommState): Unknown error code 31', 'COM3 has an adapter or a driver that is not working.'],
  ['Opening COM3: Unknown error code 121', 'COM3 did not answer Windows in time.'],
  ['Opening COM3: Unknown error code 1167', 'COM3 is no longer connected.'],
  ['Unknown error code 310', 'COM3 could not be opened as a serial port (Unknown error code 310).'],
])('"%s" becomes "%s"', async (text, message) => {
  expect(await explainOpenFailure('COM3', text)).toMatchObject({ code: 'port-missing', message });
});

test.each([
  ['darwin', true],
  ['linux', false],
])('on %s, the remedy for an unreachable tracker names the Local Network permission: %s', (platform, isNamed) => {
  pretendPlatform(platform);
  const { remedy } = explainConnectFailure('tracker:5005', { code: 'EHOSTUNREACH' });
  expect(remedy.includes('Local Network')).toBe(isNamed);
});
