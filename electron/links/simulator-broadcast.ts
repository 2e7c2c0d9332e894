import { createSocket } from 'node:dgram';
import { encodePacket } from '#shared/protocol/udp-packet';
import type { SimulatedTracker } from '#shared/simulator/tracker';
import { LOOPBACK } from './loopback';

/** Sends the simulator's poses as UDP packets whenever its own broadcast setting is on. Returns a way to stop. */
export function broadcastSimulator(tracker: SimulatedTracker, host = LOOPBACK): () => void {
  const socket = createSocket('udp4').on('error', () => undefined);
  const isLocal = host.startsWith('127.');
  socket.bind(0, isLocal ? LOOPBACK : undefined, () => socket.setBroadcast(!isLocal));
  // The simulator only runs its updates while something is attached.
  const port = tracker.attach({ send: () => undefined });
  let sequence = 0;
  const unsubscribe = tracker.events.on('cycle', (records) => {
    const { udpBroadcast, udpPort } = tracker.memory.system;
    if (udpBroadcast)
      for (const record of records) socket.send(encodePacket(record, sequence++), udpPort, host, () => undefined);
  });
  return () => {
    unsubscribe();
    port.detach();
    socket.close();
  };
}
