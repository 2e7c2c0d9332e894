import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';
import { serveSimulator } from '#electron/links/simulator-server';
import { systemClock } from '#electron/links/system-clock';
import { clicksOf, inPieces, onTheWire, unitFor } from './isdemo';
import { diceFor } from './isdemo-firmware';

/** The stand-in unit of a sitting, on a loopback port. */
export async function unitOnTcp(sitting) {
  const unit = unitFor(sitting, systemClock, { updateRateHz: 60 });
  const server = await serveSimulator(unit.tracker, 0);
  onTestFinished(async () => {
    await server.close();
    unit.tracker.dispose();
  });
  return { unit, port: server.port, address: `tcp://127.0.0.1:${server.port}` };
}

export async function socketTo(address) {
  const socket = connect({ host: '127.0.0.1', port: Number(new URL(address).port), noDelay: true });
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return socket.on('error', () => undefined);
}

/** Plays the sitting on a stream that leads to the unit. Like a program, it waits for each answer, but never sleeps. */
export async function playSitting(sitting, unit, stream, clicks = clicksOf(sitting)) {
  const dice = diceFor(sitting.seed + 3e6);
  let heard = '';
  let hasArrived = false;
  let onNews;
  const until = async (isSo) => {
    while (!isSo()) await new Promise((resolve) => (onNews = resolve));
  };
  stream.on('data', (bytes) => {
    heard += bytes.toString('latin1');
    onNews?.();
  });
  const stopWatching = unit.tracker.events.on('command', () => {
    hasArrived = true;
    onNews?.();
  });
  for (const command of clicks.flatMap(({ bursts }) => bursts.flat())) {
    [heard, hasArrived, unit.lastAnswer] = ['', false, undefined];
    for (const piece of inPieces(onTheWire(command, sitting.habits), sitting.habits, dice))
      stream.write(piece, 'latin1');
    await until(() => hasArrived && (!unit.lastAnswer || heard.includes(`${unit.lastAnswer}\r\n`)));
  }
  stopWatching();
}
