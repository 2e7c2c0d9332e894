import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { needs, scratchFile, scratchFolder } from '#test/support/environment';
import { findProgram } from '#test/support/find-program';
import { CLI, firstLine, pseudoTerminal, sextant, startCli, startProcess, trackerOnTcp } from '#test/support/processes';
import { tell } from '#test/support/rig';
import { constellationFile, CONSTELLATIONS, discsInFile, SIX_DISCS } from '#test/support/scripts';

test.for(
  CONSTELLATIONS.flatMap((name) => [
    [name, 'TCP'],
    [name, 'a pseudo-terminal'],
  ]),
)('%s goes in over %s and reads back equal', async ([name, link], context) => {
  const file = constellationFile(context, name);
  const { tracker, address: tcp, server } = await trackerOnTcp({ site: 'empty' });
  const address = link === 'TCP' ? tcp : await pseudoTerminal(context, server.port);
  expect((await sextant(['diff', file, '-t', address])).code).toBe(1);
  const sent = await sextant(['send', file, '-t', address, '--yes', '--save', '--json']);
  expect([sent.code, sent.json()]).toMatchObject([0, { verified: true, saved: true }]);
  expect(tracker.memory.saved.discs).toEqual(discsInFile(file));
  expect((await sextant(['-t', address, 'diff', file])).code).toBe(0);
});

test('simulate keeps what was saved in its state file, and a backup matches it', async () => {
  const state = join(scratchFolder(), 'state.json');
  const start = async () => {
    const running = startCli(['simulate', '--tcp', '0', '--site', 'empty', '--state', state]);
    return { running, address: /^listening on (tcp:\/\/127\.0\.0\.1:\d+)$/.exec(await firstLine(running))[1] };
  };
  const first = await start();
  await sextant(['send', scratchFile('site.txt', SIX_DISCS), '-t', first.address, '--yes', '--save']);
  await sextant(['send', scratchFile('unsaved.txt', 'u'), '-t', first.address, '--yes']);
  first.running.child.kill('SIGKILL');

  const { address } = await start();
  expect((await sextant(['info', '-t', address, '--json'])).json()).toMatchObject({
    model: 'IS900VET',
    system: { units: 'inches' },
    discs: { length: 6 },
  });
  const backup = join(scratchFolder(), 'backup.txt');
  await sextant(['backup', '-t', address, '-o', backup]);
  expect((await sextant(['backup', '-t', address])).stdout).toBe(readFileSync(backup, 'utf8'));
  expect((await sextant(['diff', backup, '-t', address])).code).toBe(0);
});

test('writes nothing on a dry run, or without --yes away from a terminal', async () => {
  const { tracker, address } = await trackerOnTcp();
  const file = scratchFile('site.txt', `Wall\n${SIX_DISCS}`);
  expect(await sextant(['send', file, '-t', address, '--dry-run'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('12 discs removed'),
    stderr: expect.stringContaining('line 1'),
  });
  expect(await sextant(['send', file, '-t', address])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--yes'),
  });
  expect(tracker.memory.discs).toHaveLength(18);
});

test.for([
  ['y', 6],
  ['n', 18],
])('on a terminal it asks, and "%s" leaves %i discs', async ([answer, discCount], context) => {
  const script = needs(context, process.platform === 'linux' && findProgram('script'), 'the script program of Linux');
  const { tracker, address } = await trackerOnTcp();
  const running = startProcess(script, [
    '-qec',
    `'${process.execPath}' '${CLI}' send '${scratchFile('site.txt', SIX_DISCS)}' -t ${address}`,
    '/dev/null',
  ]);
  await expect.poll(() => running.stdout).toContain('[y/N]');
  running.child.stdin.write(`${answer}\r`);
  expect([(await running.closed)[0], tracker.memory.discs.length]).toEqual([answer === 'y' ? 0 : 1, discCount]);
});

test('monitor prints metres and degrees, and leaves the tracker as found', async () => {
  const { tracker, address } = await trackerOnTcp();
  tell(tracker, 'O1,2,11,0\rO2,22\rf');
  tracker.room.motions.set(1, () => ({ position: [0.5, -0.25, -1.25], euler: [30, 10, -20] }));
  const found = tracker.memory.current;
  const lines = (await sextant(['monitor', '-t', address, '--count', '6', '--json'])).stdout
    .trim()
    .split('\n')
    .map(JSON.parse);
  expect(lines.map(({ station, position }) => [station, position.length])).toEqual(
    [1, 2, 1, 2, 1, 2].map((station) => [station, 3]),
  );
  expect(lines[0]).toMatchObject({
    position: [0.5, -0.25, -1.25].map((value) => expect.closeTo(value, 2)),
    euler: [30, 10, -20].map((value) => expect.closeTo(value, 1)),
  });
  expect(tracker.memory.current).toEqual(found);
});

test.for(['SIGINT', 'a closed pipe'])('monitor stops the stream again after %s', async (how) => {
  const { tracker, address } = await trackerOnTcp();
  const running = startCli(['monitor', '-t', address]);
  await firstLine(running);
  if (how === 'SIGINT') running.child.kill('SIGINT');
  else running.child.stdout.destroy();
  expect([(await running.closed)[0], tracker.memory.system.outputMode]).toEqual([0, 'polled']);
});

test('Ctrl+C while a file is being written leaves time to tidy up, and a second one ends the command', async () => {
  const program = `
    import { stopSignal, untilAborted } from '#electron/cli/terminal';
    import { writeFileSafely } from '#electron/engine/storage/files';
    setInterval(() => {}, 1000);
    const stopped = untilAborted(stopSignal());
    const written = writeFileSafely(process.env.SEXTANT_HOME + '/file.txt', 'whole');
    process.kill(process.pid, 'SIGINT');
    await Promise.all([stopped, written]);
    console.log('tidied up');`;
  const running = startProcess(process.execPath, ['--import=tsx', '--input-type=module', '-e', program]);
  expect(await firstLine(running)).toBe('tidied up');
  running.child.kill('SIGINT');
  expect(await running.closed).toEqual([null, 'SIGINT']);
});

test.for([
  [['frobnicate'], 2, 'unknown command'],
  [['info'], 2, 'No tracker was named'],
  [['info', '-t', 'sim:attic'], 2, 'ceiling'],
  [['monitor', '-t', 'sim', '--count', 'x'], 2, 'whole number'],
  [['diff', 'missing.txt', '-t', 'sim'], 2, 'no such file'],
  [['info', '-t', '/dev/sextant-none'], 3, 'no serial port'],
])('%j exits %i', async ([args, code, message]) => {
  expect(await sextant(args)).toMatchObject({ code, stderr: expect.stringContaining(message) });
});

test('a locked tracker exits 1, an oversized file 2, and escape codes stay off the terminal', async () => {
  const { tracker, address } = await trackerOnTcp();
  tell(tracker, 'MConfigLockMode2\r');
  const locked = await sextant(['send', scratchFile('site.txt', `\x1b[2Jtitle\n${SIX_DISCS}`), '-t', address, '--yes']);
  expect([locked.code, locked.stderr.includes('locked'), locked.stderr.includes('\x1b')]).toEqual([1, true, false]);
  expect(await sextant(['diff', scratchFile('big.txt', 'u\n'.repeat(600_000)), '-t', 'sim'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('limit'),
  });
});

test('ports lists as JSON', async () => {
  expect((await sextant(['ports', '--json'])).json()).toEqual({ ports: expect.any(Array) });
});

test.runIf(process.platform === 'linux')('with no display, sextant says so and serves the interface', async () => {
  const running = startCli([], { env: { DISPLAY: '', WAYLAND_DISPLAY: '' } });
  expect((await fetch(await firstLine(running))).status).toBe(200);
  expect(running.stderr).toContain('in your browser instead');
});

test('a support bundle is written even when what answers is no tracker', async () => {
  const server = createServer((socket) =>
    socket.on('error', () => undefined).on('data', () => socket.write('Hello?\r\n')),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const bundle = join(scratchFolder(), 'bundle.txt');
  const { code } = await sextant(['selftest', '-t', `tcp://127.0.0.1:${server.address().port}`, '--bundle', bundle]);
  expect(code).toBe(3);
  expect(readFileSync(bundle, 'utf8')).toContain('Hello?');
});

test.each([
  [['--baud', 'fast', 'info', '--json'], '--baud'],
  [['send', '--json'], 'missing required argument'],
  [['info', '--json', '--colour'], "unknown option '--colour'"],
])('a mistake in the options is JSON too: %j', async (args, cause) => {
  const { code, json, stderr } = await sextant(args);
  expect([code, json()]).toMatchObject([2, { error: { code: 'bad-input', message: expect.stringContaining(cause) } }]);
  expect(stderr.split(cause)).toHaveLength(2);
});
