import { formatAddress, type Address } from '#shared/api/address';
import { SextantError } from '#shared/common/errors';
import { printable } from '#shared/common/text';
import type { SerialSettings } from '#shared/config/settings';
import type { ReplyValue } from '#shared/protocol/replies';

const REVIVE = 'A tracker that is stuck may wake on MSystemTest1 (--revive).';

export function floodedError(address: Address): SextantError {
  return new SextantError(
    'flooded',
    `The tracker on ${formatAddress(address)} streams faster than the line carries, so its answers do not get through.`,
    'Let Sextant pause the stream (--pause-stream). It starts it again on disconnecting.',
  );
}

export function otherClientError(address: Address): SextantError {
  return new SextantError(
    'refused',
    `${formatAddress(address)} closed the connection at once. The tracker takes one client at a time, so another has it.`,
    'Close that client, such as ISDEMO, Vrui or VRPN, here or on another computer. Or connect by serial beside it.',
  );
}

export function otherMakeError(address: Address, { model, firmware }: ReplyValue<'status'>): SextantError {
  return new SextantError(
    'unsupported',
    `${formatAddress(address)} is "${printable(model, 40)}" with firmware ${printable(firmware, 10)}. It speaks the ` +
      "Polhemus Fastrak protocol without InterSense's commands, so it is no IS-900. Nothing was written.",
    'Check that this is the right port.',
  );
}

export function explainSilence(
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
          'Another client may hold the tracker, or it may still be starting. Close other clients, wait 20 s and try again. ' +
            REVIVE,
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
        'Check that the tracker has finished starting, and that a null-modem cable joins this port to its HOST socket. ' +
          `${baudRemedy} on the front panel. ${REVIVE}`,
      );
}
