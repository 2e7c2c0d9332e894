import { formatAddress, type Address } from '#shared/api/address';
import type { ConnectRequest } from '#shared/api/connection';
import { SextantError } from '#shared/common/errors';
import type { SerialSettings } from '#shared/config/settings';
import { FACTORY_SERIAL } from '#shared/config/system-settings';
import { command } from '#shared/protocol/commands';
import { DETECTION_BAUD_RATES } from '#shared/protocol/serial-line';
import type { Operation } from '../operation';
import type { Services } from '../services';
import { Channel } from './channel';

export interface Target {
  address: Address;
  observeOnly: boolean;
  /** To try in turn on a serial port. */
  candidates: readonly SerialSettings[];
}

export interface Dialled {
  channel: Channel;
  /** Of a serial port. */
  serial?: SerialSettings;
}

export function serialCandidates({ baud, framing }: Pick<ConnectRequest, 'baud' | 'framing'>): SerialSettings[] {
  return (baud ? [baud] : DETECTION_BAUD_RATES).map((rate) => ({ ...FACTORY_SERIAL, ...framing, baud: rate }));
}

/** Opens the link and finds a tracker on it. Only queries are sent, unless it stays silent, so it is left as found. */
export async function dial(
  { address, observeOnly, candidates }: Target,
  services: Services,
  operation: Operation,
): Promise<Dialled> {
  const { signal } = operation;
  const { wire, timing, openLink } = services;
  const isSerial = address.kind === 'serial';
  const patienceMs = isSerial ? timing.probeMs : timing.replyMs / 2;
  const attempts = (isSerial ? candidates : [FACTORY_SERIAL]).map((serial) => ({ serial, resume: false }));
  // Another program may have left it suspended with ^S.
  if (attempts[0] && !observeOnly) attempts.push({ ...attempts[0], resume: true });

  let heardSomething = false;
  for (const { serial, resume } of attempts) {
    operation.report(
      isSerial ? `Trying ${address.path} at ${serial.baud} baud` : `Connecting to ${formatAddress(address)}`,
    );
    const options = { wire, timing, observeOnly, baud: isSerial ? serial.baud : undefined };
    const channel = await Channel.open((listener) => openLink(address, serial, listener, signal), options);
    let isFound = false;
    try {
      // The first try can be swallowed by a half-sent command.
      isFound =
        (await channel.probe({ signal, patienceMs }, resume ? [command('^Q')] : [])) ||
        (await channel.probe({ signal, patienceMs }));
      if (isFound) return { channel, serial: isSerial ? serial : undefined };
      heardSomething ||= channel.receivedBytes > 0;
    } finally {
      if (!isFound) await channel.close();
    }
  }
  throw explainSilence(address, candidates, heardSomething);
}

function explainSilence(
  address: Address,
  candidates: readonly SerialSettings[],
  heardSomething: boolean,
): SextantError {
  const name = formatAddress(address);
  if (address.kind !== 'serial') {
    return heardSomething
      ? new SextantError(
          'garbled',
          `${name} answers, but not as an IS-900.`,
          'Check the address and the port, which is normally 5005.',
        )
      : new SextantError(
          'silent',
          `${name} accepts the connection but says nothing.`,
          'Another client may hold the tracker, or it may still be starting. Close other clients, wait 20 s and try again.',
        );
  }
  const rates = `${candidates.map(({ baud }) => baud).join(', ')} baud`;
  const baudRemedy = candidates.length === 1 ? 'Let Sextant detect the rate, or read it' : 'Read the rate';
  return heardSomething
    ? new SextantError(
        'wrong-baud',
        `${name} sends data that makes no sense at ${rates}.`,
        `${baudRemedy} on the front panel under Communication > Baud Rate.`,
      )
    : new SextantError(
        'silent',
        `Nothing answers on ${name} at ${rates}.`,
        `Check that the tracker has finished starting, and that a null-modem cable joins this port to its HOST socket. ${baudRemedy} on the front panel.`,
      );
}
