import { badInput } from './errors';

const CTRL_Z = '\x1a';

/** One byte a character, as the tracker's protocol has it. */
export function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function fromBytes(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  for (let index = start; index < end; index++) text += String.fromCharCode(bytes[index] ?? 0);
  return text;
}

/** "1 disc", "18 discs". */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

/** Text from a file or a tracker, made safe to quote in a message or print on a terminal. */
export function printable(text: string, maxLength = Infinity): string {
  const visible = text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
  return visible.length > maxLength ? `${visible.slice(0, maxLength - 1)}…` : visible;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\r\n|\r\n|\n\r(?!\n)|[\r\n\u0085\u2028\u2029]/);
}

export function refuseIfLarger(sizeBytes: number, limitBytes: number, name: string): void {
  if (sizeBytes <= limitBytes) return;
  const megabytes = (bytes: number): string => `${String(Math.ceil(bytes / 1e5) / 10)} MB`;
  throw badInput(
    `${name} is ${megabytes(sizeBytes)}, and the limit for this kind of file is ${megabytes(limitBytes)}.`,
  );
}

/**
 * The text of a user's file: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, else Windows-1252.
 * Guessing that code page is safe because commands and numbers are ASCII in every legacy one.
 */
export function decodeTextFile(bytes: Uint8Array, name: string): string {
  const text = decode(bytes).replace(/^\uFEFF+/, '');
  // Serial capture programs pad with NUL, and DOS ends a file with Ctrl-Z.
  let end = text.length;
  while (end > 0 && ['\0', CTRL_Z].includes(text.charAt(end - 1))) end--;
  const content = text.slice(0, end);
  if (content.includes('\0') || content.startsWith('{\\rtf')) {
    throw badInput(`${name} is not a plain text file.`, 'Save it as plain text (.txt or .csv) and open that.');
  }
  return content;
}

function decode(bytes: Uint8Array): string {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0)) return decodeUtf32(bytes, true);
  if (startsWith(0, 0, 0xfe, 0xff)) return decodeUtf32(bytes, false);
  if (startsWith(0xff, 0xfe) || mostlyZeroFrom(bytes, 1)) return new TextDecoder('utf-16le').decode(bytes);
  if (startsWith(0xfe, 0xff) || mostlyZeroFrom(bytes, 0)) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** In unmarked UTF-16, every other byte of ASCII text is zero. */
function mostlyZeroFrom(bytes: Uint8Array, firstIndex: 0 | 1): boolean {
  const everyOther = bytes.subarray(0, 512).filter((_, index) => index % 2 === firstIndex);
  return everyOther.filter((byte) => byte === 0).length > everyOther.length * 0.7;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const codePoint = view.getUint32(offset, littleEndian);
    text += codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : '\uFFFD';
  }
  return text;
}
