import { badInput } from '../common/errors';
import { printable } from '../common/text';
import type { Installation } from './set-up';

/** `COM4` or `/dev/serial/by-path/pci-0:1.0-port0`: nothing that a program reads as a space, quote or comment. */
const PLAIN_PORT = /^(COM\d+|\/[\w./:@+,~-]+)$/;
const MAX_REMARK_LENGTH = 40;

/** The programs have no common way to escape a name, so one that would need it is refused. */
export function plainPortName(path: string): string {
  if (PLAIN_PORT.test(path)) return path;
  throw badInput(
    `"${printable(path, 80).replace(/\s/g, ' ')}" cannot stand in a configuration as a serial port.`,
    'Name the port as COM3 or /dev/ttyUSB0, without spaces, quotes or "#", or give tcp://host.',
  );
}

/** A comment that names the tracker. A line end or a backslash in the tracker's words would reach beyond it. */
export function heading({ model, firmware }: Installation): string {
  const plain = (text: string): string => text.replace(/[^\w .-]/g, '?').slice(0, MAX_REMARK_LENGTH);
  return `# Written by Sextant for an InterSense ${plain(model)}, firmware ${plain(firmware)}.`;
}

/** With LF, also after the last line: VRPN looks for its continuation mark just before it. */
export function fileOf(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}
