/** Guide p127, in our own words. */
const COMMAND_ERRORS: Partial<Record<number, string>> = {
  1: 'a field is missing',
  2: 'a value is not a number',
  3: 'a value is out of range',
  4: 'not configured',
  5: 'a buffer is full',
  99: 'invalid command or value',
};

export function describeCommandError(code: number): string {
  return `${COMMAND_ERRORS[code] ?? 'unknown error'} (code ${code})`;
}
