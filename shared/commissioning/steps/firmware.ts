import { FIRMWARE_MINIMUMS, isAtLeast } from '../../protocol/firmware';
import type { RadioState } from '../../wireless/radio-state';
import { fail, pass, warn } from '../verdict';
import type { Step } from './step';

export const firmware: Step = {
  title: 'Check the firmware',
  judge({ tracker: { identity, radios } }) {
    const installed = identity.firmware;
    if (Number.isNaN(parseFloat(installed))) return warn(`"${installed}" cannot be read as a version.`);
    const lacking = FIRMWARE_MINIMUMS.filter(({ version }) => !isAtLeast(installed, version));
    if (lacking.length === 0) return pass(`${installed} has every feature that the guide lists.`);
    const reason = `${installed} is too old for: ${lacking.map(({ feature }) => feature).join('; ')}.`;
    return isAtLeast(installed, versionNeededBy(radios)) ? warn(reason) : fail(reason);
  },
};

function versionNeededBy({ ports = [] }: RadioState): string {
  if (ports.some(({ band }) => band === 900)) return '4.29';
  return ports.length > 0 ? '4.2301' : '4.20';
}
