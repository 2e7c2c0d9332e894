import { diffDiscs, differingFields, diffSettings, isSame } from '#shared/config/diff';
import { fieldsOf } from '#shared/config/fields';
import { constellationCommands, fieldCommands } from '#shared/config/script-writer';
import { stationNumbers, type Settings } from '#shared/config/settings';
import { command, type Command } from '#shared/protocol/commands';
import type { Operation } from '../operation';
import type { Tracker } from '../tracker/tracker';
import { transmit } from './transmit';

/** `wanted` without the values that none of the readings has. */
export function readablePart(wanted: Settings, ...readings: readonly Settings[]): Settings {
  const unreadable = fieldsOf(wanted).filter((field) => readings.every((held) => field.get(held) === undefined));
  return unreadable.reduce((settings, field) => field.set(settings, undefined), wanted);
}

/**
 * Reads the whole tracker back, and sends what still differs again, more slowly each time. Everything is compared,
 * because one lost byte can turn a line into other commands. Returns the last reading, equal or not.
 */
export async function converge(
  tracker: Tracker,
  wanted: Settings,
  operation: Operation,
  pausesMs: readonly (number | undefined)[],
): Promise<Settings> {
  let held = await readBack(tracker, wanted, operation);
  for (const pauseMs of pausesMs) {
    const repairs = repairCommands(held, readablePart(wanted, held));
    if (repairs.length === 0) break;
    const onBatch = (_: unknown, fraction: number): void => {
      operation.report('Sending what differs', fraction);
    };
    await transmit(tracker, repairs, { signal: operation.signal, pauseMs, onBatch });
    held = await readBack(tracker, wanted, operation);
  }
  return held;
}

/** A single reading that equals what was sent confirms itself. Any other might be noise, and is read again. */
async function readBack(tracker: Tracker, wanted: Settings, operation: Operation): Promise<Settings> {
  const stations = stationNumbers(wanted);
  const quiet: Operation = {
    signal: operation.signal,
    report: () => {
      operation.report('Reading back');
    },
  };
  const first = await tracker.read('once', quiet, stations);
  const isExpected =
    isSame(diffSettings(first, readablePart(wanted, tracker.settings))) && isSame(diffSettings(wanted, first));
  const held = isExpected ? first : await tracker.read('confirmed', quiet, stations);
  tracker.accept(held);
  return held;
}

function repairCommands(held: Settings, wanted: Settings): Command[] {
  const discsDiffer = wanted.discs && held.discs && diffDiscs(held.discs, wanted.discs).length > 0;
  const constellation = discsDiffer ? [command('MCx'), ...constellationCommands(wanted.discs ?? [])] : [];
  return [...constellation, ...fieldCommands(wanted, differingFields(held, wanted))];
}
