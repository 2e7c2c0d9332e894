import type { Review } from '#shared/api/scripts';
import type { Boresight } from '#shared/api/stations';
import { badInput, SextantError } from '#shared/common/errors';
import { round } from '#shared/common/numbers';
import { BORESIGHT_COMMANDS } from '#shared/config/effects';
import { readScript } from '#shared/config/script';
import { writeScript } from '#shared/config/script-writer';
import type { SystemSettings } from '#shared/config/settings';
import { stationCommand, type Command } from '#shared/protocol/commands';
import type { EngineContext } from '../engine-context';
import type { Operation } from '../runtime/operation-control';
import type { Tracker } from '../tracker/tracker';
import { offerScript } from '../write/script-write';

/** Reviews a boresight in the pair of commands that this tracker's compatibility mode acts on. */
export async function offerBoresight(
  context: EngineContext,
  tracker: Tracker,
  boresight: Boresight,
  operation: Operation,
): Promise<Review> {
  const { station } = boresight;
  const { system, stations } = await tracker.previewSettings(operation, [station]);
  if (stations[station]?.enabled === false) throw badInput(`Station ${station} is off.`);
  if (!system.boresightMode)
    throw new SextantError('unsupported', 'The tracker does not say which boresight commands it takes.');
  const script = readScript(writeScript(commandsFor(boresight, system.boresightMode)));
  return offerScript(context, tracker, { script, title: `Boresight of station ${station}` }, operation);
}

function commandsFor({ station, zero }: Boresight, mode: SystemSettings['boresightMode']): Command[] {
  const set = stationCommand(BORESIGHT_COMMANDS[mode].boresight, station);
  const clear = stationCommand(BORESIGHT_COMMANDS[mode].unboresight, station);
  if (zero === 'none') return [clear];
  // Reference angles left from before would be taken instead of the present attitude (guide p65).
  if (zero === 'present') return [clear, set];
  const angles = zero.map((angleDeg) => round(angleDeg, 2));
  // To the tracker, a reference of zeros means the present attitude.
  return angles.every((angleDeg) => angleDeg === 0) ? [clear] : [stationCommand('G', station, ...angles), set];
}
