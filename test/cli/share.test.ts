import { expect, test } from 'vitest';
import { takenPort, udpListener, vrpnListener } from '#test/share/listeners';
import { firstLine, sextant, startCli, trackerOnTcp } from '#test/support/processes';

test.each(['SIGINT', 'SIGTERM'])('share serves until %s, and leaves the tracker as found', async (signal) => {
  const { tracker, address } = await trackerOnTcp();
  const found = tracker.memory.current;
  const listener = await udpListener();
  const running = startCli(['-t', address, 'share', '--vrpn', '0', '--udp', String(listener.port)]);
  const [, port] = /^listening on tcp:\/\/127\.0\.0\.1:(\d+)$/.exec(await firstLine(running));
  await vrpnListener(Number(port));
  await expect.poll(() => running.stderr).toMatch(/1 client, \d+ poses\/s from 2 stations, 0 dropped/);
  await expect.poll(listener.stations).toEqual([1, 2]);
  running.child.kill(signal);
  expect(await running.closed).toEqual([0, null]);
  expect(tracker.memory.current).toEqual(found);
});

test('share names a port that is taken', async () => {
  const port = await takenPort();
  const { code, stdout, stderr } = await sextant(['-t', 'sim', 'share', '--vrpn', String(port)]);
  expect({ code, stdout }).toEqual({ code: 3, stdout: '' });
  expect(stderr).toContain(`Cannot listen on port ${port}`);
});
