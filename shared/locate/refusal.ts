import { SextantError } from '../common/errors';

/** The tables were read, but no disc can be located from them. */
export function refusal(message: string, remedy: string): SextantError {
  return new SextantError('unsupported', message, remedy);
}
