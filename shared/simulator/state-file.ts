import * as z from 'zod';
import { badInput } from '../common/errors';
import { readVersioned, writeVersioned, type FileFormat } from '../common/versioned';
import { differingFields } from '../config/diff';
import { errorsOf, readScript } from '../config/script';
import { constellationCommands, fieldCommands } from '../config/script-writer';
import { command, formatCommand } from '../protocol/commands';
import { radioPlan } from '../wireless/plan';
import type { RadioSettings } from './radios';
import type { SimulatedTracker } from './tracker';

/** A simulator's nonvolatile memory, as the commands that lead there from the factory settings. */
const STATE_FILE: FileFormat<{ saved: string[]; radios?: RadioSettings }> = {
  name: 'sextant-simulator-state',
  description: 'a simulator state file',
  version: 1,
  schema: z.object({ saved: z.array(z.string()), radios: radioPlan.extend({ volume: z.int() }).optional() }),
};

export function writeState({ memory: { saved, factory }, radios }: SimulatedTracker): string {
  const commands = [
    ...constellationCommands(saved.discs ?? []),
    ...fieldCommands(saved, differingFields(factory, saved)),
  ];
  return writeVersioned(STATE_FILE, { saved: commands.map(formatCommand), radios: radios.saved });
}

export function loadState(tracker: SimulatedTracker, text: string, fileName: string): void {
  const { saved, radios = tracker.radios.saved } = readVersioned(STATE_FILE, text, fileName);
  const { statements, diagnostics } = readScript(saved.join('\n'));
  const [error] = errorsOf(diagnostics);
  if (error) throw badInput(`${fileName} is damaged at saved command ${error.line}: ${error.message}`);
  for (const { command: sent } of statements) if (sent.name !== 'unlisted') tracker.memory.apply(sent);
  tracker.memory.apply(command('^K'));
  tracker.radios.saved = radios;
  tracker.powerCycle(0);
}
