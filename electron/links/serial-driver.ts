// What serialport leaves undone on one system or another.
import { isatty } from 'node:tty';
import type { SerialPort } from 'serialport';

const HANG_UP_CHECK_MS = 200;

/** serialport sets every line at once, so each request names both that are to be high. */
const LINES_HIGH = { rts: true, dtr: true };
const LOW_LATENCY = { ...LINES_HIGH, lowLatency: true };

/**
 * Windows opens a port without a handshake with RTS low, unlike the other systems, and a device that heeds the line
 * then sends nothing. On Linux, an FTDI adapter holds bytes back for 16 ms unless it is asked for low latency.
 * A driver that has no lines or no such mode refuses, and works as well as before.
 */
export function prepareDriver(port: Pick<SerialPort, 'set'>, hasHandshake: boolean): Promise<void> {
  return new Promise((resolve) => {
    const carryOn = (): void => {
      resolve();
    };
    if (process.platform === 'linux') port.set(LOW_LATENCY, carryOn);
    else if (process.platform === 'win32' && !hasHandshake) port.set(LINES_HIGH, carryOn);
    else carryOn();
  });
}

function descriptorOf(port: SerialPort): number | undefined {
  const binding = port.port as { fd?: number | null } | undefined;
  return binding?.fd ?? undefined;
}

/**
 * A port that is unplugged between two reads gives no error on Unix. Every read returns nothing, and serialport tries
 * again at once, for ever. Such a port no longer answers as a terminal, which is how this tells.
 */
export function closeOnHangUp(port: SerialPort): void {
  if (process.platform === 'win32') return;
  const check = setInterval(() => {
    const descriptor = descriptorOf(port);
    if (!port.isOpen || descriptor === undefined) clearInterval(check);
    else if (!isatty(descriptor)) port.close();
  }, HANG_UP_CHECK_MS);
  check.unref();
}
