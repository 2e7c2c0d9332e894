import type { Settings } from '#shared/config/settings';
import { note, type GlobalOptions } from './output';

/** Call before anything that may change the output. An observer changes nothing, and so is not warned. */
export function warnOfRunningStream(settings: Settings | undefined, { observeOnly }: GlobalOptions = {}): void {
  if (observeOnly || settings?.system.outputMode !== 'continuous') return;
  note(
    'Warning: the tracker is already streaming, so another program may be using it. ' +
      'This command may interrupt or change that stream.',
  );
}
