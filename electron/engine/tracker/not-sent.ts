import { SextantError } from '#shared/common/errors';
import { formatCommand, type Sendable } from '#shared/protocol/commands';

export function tooNewError(query: Sendable, firmware = ''): SextantError {
  return new SextantError(
    'unsupported',
    `${formatCommand(query)} was not sent: firmware ${firmware} is older, and could take it for another command.`,
  );
}

export function observeOnlyError(what = 'Changes'): SextantError {
  return new SextantError(
    'observe-only',
    `${what} cannot be sent on an observe-only connection.`,
    'Connect again without observe-only.',
  );
}
