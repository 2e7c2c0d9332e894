export const CAPTURE_EXTENSION = '.mcap';
/** At three bytes a letter, this still fits a file name. */
const MAX_NAME_LENGTH = 80;
/** What some file system forbids, such as the slash in "before/after". */
const FORBIDDEN_SIGN = /[<>:"/\\|?*\p{Cc}]/u;
/** Devices of Windows, such as "COM1" or "nul.old". */
const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A capture is called by its file's name, without the extension. */
export function captureTitle(name: string): string {
  return name.trim().replace(/\.mcap$/i, '');
}

/** The same names are refused on every system, so that a capture can be copied to any. */
export function problemWithName(name: string): string | undefined {
  const title = captureTitle(name);
  if (title === '') return 'A capture needs a name.';
  if (title.length > MAX_NAME_LENGTH) return `A name has at most ${MAX_NAME_LENGTH} characters.`;
  if (FORBIDDEN_SIGN.test(title)) return 'A name cannot hold < > : " / \\ | ? or *.';
  if (title.startsWith('.')) return 'A name cannot start with a full stop.';
  if (DEVICE_NAME.test(title)) return `Windows keeps the name ${title} for a device.`;
  return undefined;
}
