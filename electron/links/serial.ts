import { readFile, stat } from 'node:fs/promises';
import type { SerialPortInfo } from '#shared/api/connection';
import { SextantError } from '#shared/common/errors';
import type { SerialSettings } from '#shared/config/settings';
import type { Link, LinkListener } from './link';
import { findPortHolder, type PortHolder } from './port-holders';
import { closeOnHangUp, prepareDriver } from './serial-driver';

/** A port that is held back by its handshake would never drain. */
const DRAIN_LIMIT_MS = 500;

/** As in "Opening COM3: Unknown error code 121". */
const WINDOWS_ERROR_NUMBER = /Unknown error code (\d+)/;

/** The Windows errors that adapters commonly give, for which serialport has no words. */
const WINDOWS_FAULTS: Partial<Record<string, { fault: string; remedy: string }>> = {
  // ERROR_GEN_FAILURE
  31: {
    fault: 'has an adapter or a driver that is not working',
    remedy: "Unplug the adapter and plug it in again. If that does not help, install its maker's driver.",
  },
  // ERROR_SEM_TIMEOUT
  121: {
    fault: 'did not answer Windows in time',
    remedy: 'If it is a Bluetooth port, switch its device on or pick another port. Otherwise plug the adapter in anew.',
  },
  // ERROR_DEVICE_NOT_CONNECTED
  1167: {
    fault: 'is no longer connected',
    remedy: 'Plug in the adapter, and pick it from the list of ports. Its number may have changed.',
  },
};

export async function listSerialPorts(): Promise<SerialPortInfo[]> {
  const { SerialPort } = await import('serialport');
  // On Linux this needs udevadm. Without it, ports can still be typed.
  const ports: { path: string; manufacturer?: string; pnpId?: string }[] = await SerialPort.list().catch(() => []);
  return ports
    .map(({ path, manufacturer, pnpId }) => ({
      path: path.replace(/^\/dev\/tty\./, '/dev/cu.'),
      description: manufacturer ?? pnpId,
    }))
    .sort(
      (a, b) =>
        Number(!a.description) - Number(!b.description) || a.path.localeCompare(b.path, 'en', { numeric: true }),
    );
}

export async function openSerialLink(
  path: string,
  { baud, parity, dataBits, handshake }: SerialSettings,
  listener: LinkListener,
): Promise<Link> {
  const file = process.platform === 'win32' ? undefined : await stat(path).catch(() => undefined);
  if (file && !file.isCharacterDevice()) throw missingPort(`${path} is not a serial port.`);
  // VRPN takes no lock, and merely opening the port would change the baud rate under it.
  const holder = file && (await findPortHolder(path, file));
  if (holder) throw busyPort(path, holder);

  const { SerialPort } = await import('serialport');
  const port = new SerialPort({ path, baudRate: baud, parity, dataBits, rtscts: handshake, autoOpen: false });
  const failure = await new Promise<Error | null>((resolve) => {
    port.open(resolve);
  });
  if (failure) throw await explainOpenFailure(path, failure.message);
  await prepareDriver(port, handshake);

  let isClosing = false;
  const lose = (): void => {
    if (!isClosing) listener.onLost(`${path} went away`);
  };
  port.on('data', (bytes: Buffer) => {
    listener.onData(bytes);
  });
  port.on('error', lose).on('close', lose).on('end', lose);
  closeOnHangUp(port);

  return {
    stream: port,
    write: (bytes) => void port.write(bytes),
    async close() {
      isClosing = true;
      if (!port.isOpen) return;
      await new Promise<void>((resolve) => {
        const limit = setTimeout(resolve, DRAIN_LIMIT_MS);
        const finish = (): void => {
          clearTimeout(limit);
          resolve();
        };
        // `drain` alone waits only for the write that is under way, not for those queued behind it.
        if (port.writableLength > 0) port.write(Buffer.alloc(0), () => port.drain(finish));
        else port.drain(finish);
      });
      await new Promise((resolve) => {
        port.close(resolve);
      });
    },
  };
}

/** serialport reports the system's text and no code, so the text is all there is to go on. */
export async function explainOpenFailure(path: string, message: string): Promise<SextantError> {
  if (/no such (file|device)|not found/i.test(message)) return missingPort(`There is no serial port ${path}.`);
  if (/permission denied/i.test(message)) {
    const group = await owningGroup(path);
    return new SextantError(
      'no-permission',
      `You may not open ${path}: it belongs to the group ${group}.`,
      `Run "sudo usermod -aG ${group} $USER", then log out and in again.`,
    );
  }
  // Windows says "Access denied" when another program has the port.
  if (/busy|cannot lock|access.* denied/i.test(message)) return busyPort(path);
  const known = WINDOWS_FAULTS[WINDOWS_ERROR_NUMBER.exec(message)?.[1] ?? ''];
  if (known) return new SextantError('port-missing', `${path} ${known.fault}.`, known.remedy);
  return missingPort(`${path} could not be opened as a serial port (${message.replace(/^Error: /, '')}).`);
}

function busyPort(path: string, holder?: PortHolder): SextantError {
  const program = holder?.name ? `: ${holder.name}` : '';
  const lock = holder?.lockFile ? `, named in ${holder.lockFile}` : '';
  const who = holder ? `${program} (process ${holder.pid}${lock})` : '';
  return new SextantError(
    'port-busy',
    `${path} is in use by another program${who}.`,
    'Close ISDEMO, VRPN or whatever else reads the tracker, or connect over Ethernet beside it.',
  );
}

function missingPort(message: string): SextantError {
  return new SextantError(
    'port-missing',
    message,
    'Plug in the adapter, check that its driver is installed, and pick it from the list of ports.',
  );
}

async function owningGroup(path: string): Promise<string> {
  try {
    const [{ gid }, groups] = await Promise.all([stat(path), readFile('/etc/group', 'utf8')]);
    const entry = groups
      .split('\n')
      .map((line) => line.split(':'))
      .find((fields) => fields[2] === String(gid));
    return entry?.[0] ?? String(gid);
  } catch {
    return 'dialout';
  }
}
