import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, readlinkSync, statSync, type Stats } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { isRunning } from './processes';

/** Another process that uses a serial port. */
export interface PortHolder {
  pid: number;
  name?: string;
  lockFile?: string;
}

const LOCK_FOLDERS = ['/var/lock', '/run/lock', '/var/spool/lock', '/var/spool/uucp'];
/** As in /dev/pts/3 on Linux, and /dev/ttys003 on macOS. */
const PSEUDO_TERMINAL = /^\/dev\/(?:pts\/|ttys)(\d+)$/;
/** The line of /proc/PID/fdinfo/N that says which pseudo-terminal a master is for, as in "tty-index: 3". */
const TERMINAL_INDEX = /^tty-index:\s*(\d+)/m;
const LSOF_LIMIT_MS = 3000;
/** lsof is slow, and looking for the baud rate opens a port many times in a row. */
const LSOF_TRUSTED_MS = 3000;

const foundFreeAtMs = new Map<string, number>();

/**
 * Finds who has the port without opening it. Another user's process shows only to root, or by its lock file. The holder
 * of a pseudo-terminal's master is the far end of the cable, and does not count.
 */
export async function findPortHolder(path: string, device: Stats): Promise<PortHolder | undefined> {
  const realPath = await realpath(path).catch(() => path);
  const holder = process.platform === 'linux' ? await holderInProc(realPath, device) : await holderByLsof(realPath);
  return holder ?? holderOfLockFile([path, realPath]);
}

/** Processes end and files close while they are being looked at, and most are not ours to see. */
function ifVisible<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function nameInProc(pid: number): string | undefined {
  return ifVisible(() => readFileSync(`/proc/${pid}/comm`, 'utf8').trim());
}

async function holderInProc(realPath: string, device: Stats): Promise<PortHolder | undefined> {
  const pids = (ifVisible(() => readdirSync('/proc')) ?? []).map(Number).filter((pid) => pid > 0);
  for (const pid of pids) {
    if (pid !== process.pid && isRival(pid, realPath, device)) return { pid, name: nameInProc(pid) };
    await letOthersRun();
  }
  return undefined;
}

/** Synchronous, since /proc is in memory and a desktop has thousands of open files. */
function isRival(pid: number, realPath: string, device: Stats): boolean {
  const [, terminalIndex] = PSEUDO_TERMINAL.exec(realPath) ?? [];
  const openFiles = (ifVisible(() => readdirSync(`/proc/${pid}/fd`)) ?? []).map((descriptor) => ({
    descriptor,
    target: ifVisible(() => readlinkSync(`/proc/${pid}/fd/${descriptor}`)) ?? '',
  }));
  // Only devices are looked at more closely: a file on a lost network share would hang.
  const devices = openFiles.filter(({ target }) => target.startsWith('/dev/') || target === realPath);

  function isThePort(descriptor: string): boolean {
    const file = ifVisible(() => statSync(`/proc/${pid}/fd/${descriptor}`));
    if (!file?.isCharacterDevice() || file.rdev !== device.rdev) return false;
    // Each container numbers its pseudo-terminals from 0.
    return terminalIndex === undefined || file.dev === device.dev;
  }
  function isItsMaster(descriptor: string): boolean {
    const details = ifVisible(() => readFileSync(`/proc/${pid}/fdinfo/${descriptor}`, 'utf8')) ?? '';
    // An old kernel does not say, and then any master is taken to be this one.
    const [, index = terminalIndex] = TERMINAL_INDEX.exec(details) ?? [];
    return terminalIndex !== undefined && index === terminalIndex;
  }
  return (
    devices.some(({ descriptor }) => isThePort(descriptor)) &&
    !devices.some(({ descriptor, target }) => basename(target) === 'ptmx' && isItsMaster(descriptor))
  );
}

export async function holderByLsof(realPath: string): Promise<PortHolder | undefined> {
  if (performance.now() - (foundFreeAtMs.get(realPath) ?? -Infinity) < LSOF_TRUSTED_MS) return undefined;
  // macOS has two names for each port.
  const names = new Set([realPath.replace('/dev/tty.', '/dev/cu.'), realPath.replace('/dev/cu.', '/dev/tty.')]);
  const listing = await lsof('-Fpc', '--', ...[...names].filter((name) => existsSync(name)));
  // Each process is a line such as "p412", and then one such as "cvrpn_server".
  for (const [, pid = '', name] of listing.matchAll(/^p(\d+)\nc(.*)$/gm)) {
    if (Number(pid) === process.pid) continue;
    const isFarEnd = PSEUDO_TERMINAL.test(realPath) && (await lsof('-Fn', '-p', pid)).includes('/ptmx\n');
    if (!isFarEnd) return { pid: Number(pid), name };
  }
  foundFreeAtMs.set(realPath, performance.now());
  return undefined;
}

/** It exits 1 whenever a file is open nowhere, so only what it prints counts. */
function lsof(...args: string[]): Promise<string> {
  const program = process.platform === 'darwin' ? '/usr/sbin/lsof' : 'lsof';
  return new Promise((resolve) => {
    execFile(program, ['-w', '-n', '-P', ...args], { timeout: LSOF_LIMIT_MS }, (_error, stdout) => {
      resolve(stdout);
    });
  });
}

/** Terminal programs such as minicom leave a UUCP lock file, which every user can read. */
export function holderOfLockFile(paths: readonly string[], folders = LOCK_FOLDERS): PortHolder | undefined {
  const lockFiles = folders.flatMap((folder) => paths.map((path) => join(folder, `LCK..${basename(path)}`)));
  for (const lockFile of lockFiles) {
    const pid = ifVisible(() => pidInLockFile(lockFile));
    if (pid && pid !== process.pid && isRunning(pid)) return { pid, name: nameInProc(pid), lockFile };
  }
  return undefined;
}

/** The number is text, or four bytes in the oldest style. */
function pidInLockFile(lockFile: string): number | undefined {
  if (!statSync(lockFile).isFile()) return undefined;
  const bytes = readFileSync(lockFile);
  return bytes.length === 4 && bytes.includes(0) ? bytes.readInt32LE() : parseInt(bytes.toString('latin1'), 10);
}
