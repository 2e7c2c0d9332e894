import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { SerialPort } from 'serialport';
import { expect, onTestFinished, test } from 'vitest';
import { readRecording } from '#shared/relay/recording';
import { needs, scratchFolder } from '#test/support/environment';
import { findProgram } from '#test/support/find-program';
import { pseudoTerminal, startProcess } from '#test/support/processes';
import { endOf, engineOn, joined, programAt, switchableTracker, until } from './support';

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const awkward = fc
  .constantFrom('\r', '\n', '\r\n', '\x11\x13', '\0', '\xff', '%0D ', 'MS\r', '31S', '01 ', '51T')
  .map((text) => Buffer.from(text, 'latin1'));
const chunks = fc.array(fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 3000, size: 'max' }), awkward), {
  maxLength: 8,
});

async function nullModem(context) {
  const socat = needs(context, findProgram('socat'), 'socat');
  const [near, far] = ['near', 'far'].map((name) => join(scratchFolder(), name));
  startProcess(socat, [`PTY,link=${near},raw,echo=0`, `PTY,link=${far},raw,echo=0`]);
  await until(() => existsSync(near) && existsSync(far)).toBe(true);
  const port = new SerialPort({ path: far, baudRate: 115200 });
  onTestFinished(() => new Promise((resolve) => port.close(() => resolve())));
  await until(() => port.isOpen).toBe(true);
  return { listen: near, program: endOf(port) };
}

/** A running relay whose tracker's end is in the test's hands. */
async function rawRelay(context, { trackerOn = 'tcp', programOn = 'tcp' } = {}) {
  const far = await switchableTracker();
  const address = trackerOn === 'tcp' ? `tcp://127.0.0.1:${far.port}` : await pseudoTerminal(context, far.port);
  const api = await engineOn(address, { baud: 115200 });
  const cable = programOn === 'serial' ? await nullModem(context) : undefined;
  await api.call('relay.start', { listen: cable?.listen ?? '0' });
  const program = cable?.program ?? (await joined(api));
  // An answer shows that the relay's own link has arrived.
  program.write('MS\r');
  await until(() => program.text()).toMatch(/^31S.*\r\n$/);
  const greeting = await program.take(1);
  far.isRaw = true;
  const stop = () => {
    far.isRaw = false;
    return api.call('relay.stop');
  };
  return { api, far, program, tracker: endOf(far.socket), greeting, stop };
}

const sentBy = ({ chunks: all }, side) => Buffer.concat(all.filter(({ from }) => from === side).map((c) => c.bytes));

test.for([
  ['tcp', 'tcp'],
  ['tcp', 'serial'],
  ['serial', 'tcp'],
  ['serial', 'serial'],
])('any bytes pass and are recorded unchanged, from a program on %s to a tracker on %s', async (on, context) => {
  const [programOn, trackerOn] = on;
  const { program, tracker, greeting, stop } = await rawRelay(context, { programOn, trackerOn });
  const all = { program: [Buffer.from('MS\r')], tracker: [greeting] };
  await fc.assert(
    fc.asyncProperty(chunks, chunks, async (up, down) => {
      for (const bytes of up) program.write(bytes);
      for (const bytes of down) tracker.write(bytes);
      const [sentUp, sentDown] = [Buffer.concat(up), Buffer.concat(down)];
      expect((await tracker.take(sentUp.length)).equals(sentUp)).toBe(true);
      expect((await program.take(sentDown.length)).equals(sentDown)).toBe(true);
      all.program.push(sentUp);
      all.tracker.push(sentDown);
    }),
    { seed: 13, numRuns: 20, endOnFailure: true, examples: [[[EVERY_BYTE], [EVERY_BYTE]]] },
  );
  const result = await stop();
  const recording = readRecording(readFileSync(result.recording));
  expect(recording.isCutShort).toBe(false);
  for (const side of ['program', 'tracker'])
    expect(sentBy(recording, side).equals(Buffer.concat(all[side])), side).toBe(true);
  expect(result.changes).toEqual([]);
});

/** Writes until the socket has stayed full for a while, which shows that nobody reads it any more. */
async function fill(socket, limitBytes) {
  const parts = [];
  for (let size = 0; size < limitBytes; size += 65_536) {
    parts.push(
      Buffer.alloc(65_536, 'z').fill(
        `<${parts.length}>`.replace(/\d/g, (digit) => 'adeghijkmn'[digit]),
        0,
        9,
      ),
    );
    if (socket.write(parts.at(-1))) continue;
    const isDrained = await new Promise((resolve) => {
      socket.once('drain', () => resolve(true));
      setTimeout(resolve, 1000, false);
    });
    if (!isDrained) break;
  }
  return Buffer.concat(parts);
}

test.for(['program', 'tracker'])(
  'a %s that stops reading makes the other wait, and misses nothing',
  async (slow, c) => {
    const relay = await rawRelay(c);
    const [reader, writer] = slow === 'program' ? [relay.program, relay.tracker] : [relay.tracker, relay.program];
    reader.stream.pause();
    const sent = await fill(writer.stream, 64_000_000);
    expect(sent.length).toBeLessThan(64_000_000);
    reader.stream.resume();
    expect((await reader.take(sent.length)).equals(sent)).toBe(true);
    expect((await relay.stop()).warnings).toEqual([]);
  },
);

test('a second program is turned away, and the first may leave and come back', async (context) => {
  const { api, program, tracker, stop } = await rawRelay(context);
  const { address } = await api.call('relay.status');
  const second = await programAt(address);
  second.write('W');
  await until(() => second.stream.destroyed).toBe(true);
  program.write('a');
  expect(String(await tracker.take(1))).toBe('a');

  program.stream.destroy();
  const again = await programAt(address);
  again.write('b');
  expect(String(await tracker.take(1))).toBe('b');
  tracker.write('c');
  expect(String(await again.take(1))).toBe('c');
  expect((await stop()).warnings).toEqual([expect.stringContaining('second program was turned away')]);
});

test('when the link drops, the program is hung up on, and the link comes back without a byte', async (context) => {
  const { api, far, program, stop } = await rawRelay(context);
  const lost = far.socket;
  lost.destroy();
  await until(() => program.stream.destroyed).toBe(true);
  await until(async () => far.socket !== lost && !(await api.call('relay.status')).isTrackerLost).toBe(true);
  (await joined(api)).write('P');
  await until(() => far.socket.bytesRead).toBe(1);
  const { changes, recording } = await stop();
  expect(changes).toEqual([]);
  expect(readRecording(readFileSync(recording)).events.map(({ kind }) => kind)).toContain('tracker-lost');
});

test("the rest of a serial program's command is not passed to a link that missed its start", async (context) => {
  const { api, far, program, tracker, stop } = await rawRelay(context, { programOn: 'serial' });
  program.write('M');
  await tracker.take(1);
  const lost = far.socket;
  lost.destroy();
  await until(async () => far.socket !== lost && !(await api.call('relay.status')).isTrackerLost).toBe(true);
  const back = endOf(far.socket);
  program.write('WLink1\rP');
  expect(String(await back.take(1))).toBe('P');
  await stop();
});
