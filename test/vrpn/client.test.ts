import { Duplex } from 'node:stream';
import { expect, test } from 'vitest';
import { BUDGET_PERIOD_MS, CallBudget, MAX_CALLS_PER_ADDRESS } from '#electron/engine/share/vrpn-call-budget';
import { GREETING_TIMEOUT_MS, MAX_DEVICES, VrpnClient } from '#electron/engine/share/vrpn-client';
import { Batch } from '#shared/vrpn/batch';
import { AT_REST } from '#shared/vrpn/stations';
import { ManualClock } from '#test/support/manual-clock';
import { DIRECT_CLIENT, GREETING } from './captured';
import { deviceNaming, heardIn, message } from './wire-reading';

const PING = message(16, 1);

/** A client behind a socket that takes a write only when the test lets it. */
function setUp() {
  const chunks = [];
  const clock = new ManualClock();
  let isStalled = false;
  let finishWrite;
  let controls = AT_REST;
  const socket = new Duplex({
    read() {},
    write(chunk, _, done) {
      chunks.push(chunk);
      if (isStalled) finishWrite = done;
      else done();
    },
  });
  const client = new VrpnClient(socket, 'test', 'Tracker0', controls, clock);
  return {
    socket,
    clock,
    heard: (device) => heardIn(chunks, device),
    say: (...parts) => socket.emit('data', Buffer.concat(parts)),
    stall: () => (isStalled = true),
    resume() {
      isStalled = false;
      finishWrite();
    },
    offer(record) {
      const batch = new Batch([{ station: 1, position: [1, 2, 3], ...record }], 'tracker', controls, 0);
      controls = batch.after;
      return client.offer(batch);
    },
  };
}

test('a client that is behind has nothing queued, and gets the release it missed without another record', () => {
  const { socket, say, stall, resume, offer, heard } = setUp();
  say(DIRECT_CLIENT);
  stall();
  expect(offer({ buttons: 1, joystick: [255, 127] })).toBe(0);
  const waitingBytes = socket.writableLength;
  expect([offer({ buttons: 2 }), offer({ buttons: 4, joystick: [127, 191] })]).toEqual([1, 1]);
  say(PING);
  expect(socket.writableLength).toBe(waitingBytes);
  resume();
  expect(heard().poses).toHaveLength(1);
  expect(heard().changes).toEqual([
    [0, 1],
    [0, 0],
    [2, 1],
  ]);
  expect(heard().channels.slice(0, 2)).toEqual([0, 0.5]);
});

test('a client that greets late gets no earlier pose, and the controls as they are by then', () => {
  const { say, offer, heard } = setUp();
  expect(offer({ station: 2, buttons: 2, joystick: [63, 127] })).toBe(0);
  say(GREETING);
  expect(heard()).toMatchObject({ poses: [], pressed: [9], changes: [[9, 1]] });
  expect(heard().channels[2]).toBe(-0.5);
});

test('only a client that has not greeted in time is hung up on', () => {
  const [late, prompt] = [setUp(), setUp()];
  late.say(GREETING.subarray(0, 23));
  prompt.say(GREETING);
  for (const { clock } of [late, prompt]) clock.advance(GREETING_TIMEOUT_MS);
  expect([late.socket.destroyed, prompt.socket.destroyed]).toEqual([true, false]);
});

test('a client is served once under each name that it announces, up to a limit', () => {
  const { say, offer, heard } = setUp();
  const names = Array.from({ length: MAX_DEVICES }, (_, index) => `Head${index}`);
  const namings = names.map((name, index) => deviceNaming(index + 2, name));
  say(DIRECT_CLIENT, ...namings, namings[0], message(16, 2));
  offer({});
  const counts = ['Tracker0', ...names].map((name) => heard(name).poses.length);
  expect(counts).toEqual([...Array(MAX_DEVICES).fill(1), 0]);
  expect([heard('Head0').pongs, heard('Head1').pongs]).toEqual([1, 0]);
});

test('calls are rationed by address, and in the number of addresses, for a period', () => {
  const clock = new ManualClock();
  const budget = new CallBudget(clock);
  const allowed = (addressAt) => [...Array(200).keys()].filter((index) => budget.spend(addressAt(index))).length;
  expect(allowed(() => 'noisy')).toBe(MAX_CALLS_PER_ADDRESS);
  expect(allowed((index) => `other ${index}`)).toBe(63);
  clock.advance(BUDGET_PERIOD_MS);
  expect(budget.spend('noisy')).toBe(true);
});
