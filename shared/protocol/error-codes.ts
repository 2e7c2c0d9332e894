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

/** An `x` stands for any last digit. Guide p127, in our own words. */
const SYSTEM_ERRORS: Partial<Record<string, string>> = {
  '6401':
    'A calculation failed, because of bad sensor data or a bad inertial calibration. If it keeps coming back, the station needs service.',
  '6402': 'The ranges imply an impossible speed of sound. Check the disc positions in the constellation.',
  '6404': "A disc's position or angle makes no sense. Check the normals in the constellation.",
  '6408': 'The processor could not read or write one of its own files. Back up now, and have it serviced.',
  '6409': 'The Ethernet interface failed. Restart, and have it serviced if the error returns.',
  '010x': 'The microphones of a station could not be started or read. Check its cable or radio link.',
  '0205':
    "A station's calibration could not be read from its memory. If it keeps coming back, the station needs service.",
  '020A': 'A station is on, but nothing is plugged into its port.',
  '020B': "A sensor's memory could not be read. If it keeps coming back, the station needs service.",
  '020C': "An inertial sensor's set-up could not be read while the ports were starting.",
  '020D': 'The channels of an inertial sensor could not be selected.',
  '020x': 'An inertial sensor could not be started or read. Check its cable or radio link.',
  '030A': 'Two wireless stations have the same link ID.',
  '030B': 'Two wireless stations are on the same channel.',
  '030C': 'MiniTrax and MicroTrax radios are mixed, which does not work.',
  '040x': 'The I/O card is missing or faulty. The processor needs service.',
  '0501': "A station's alignment frame is not valid.",
  '0504': "A disc's hardware ID is out of range.",
  '0510': 'The constellation has fewer than the three discs that tracking needs.',
  '060x': 'A joystick could not be started or read. Check the cable or radio link of the wand.',
};

export function describeSystemError(code: string): string {
  const padded = code.padStart(4, '0');
  return (
    SYSTEM_ERRORS[padded] ?? SYSTEM_ERRORS[`${padded.slice(0, 3)}x`] ?? "The maker's guide does not list this code."
  );
}
