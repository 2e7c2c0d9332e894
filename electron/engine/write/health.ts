import { printable } from '#shared/common/text';
import { command } from '#shared/protocol/commands';
import { describeSystemError } from '#shared/protocol/error-codes';
import { repliesOfKind } from '#shared/protocol/replies';
import { delay } from '../runtime/async';
import type { Operation } from '../runtime/operation-control';
import { ask } from '../tracker/ask';
import type { Tracker } from '../tracker/tracker';

/** How well a tracker works, which a write that reads back equal can still have spoiled. */
export interface Health {
  trackingStations: number[];
  errorCodes: string[];
}

const POLLS_PER_WAIT = 8;

export async function readHealth(tracker: Tracker, operation: Operation): Promise<Health> {
  return {
    errorCodes: await readErrorCodes(tracker, operation),
    trackingStations: await readTrackingStations(tracker, operation),
  };
}

export async function readErrorCodes({ channel }: Tracker, { signal }: Operation): Promise<string[]> {
  const askErrors = (): ReturnType<typeof channel.tryExchange> => channel.tryExchange([command('ME')], { signal });
  const replies = (await askErrors()) ?? (await askErrors()) ?? [];
  return repliesOfKind(replies, 'system-error').map(({ value }) => value.code);
}

async function readTrackingStations({ channel }: Tracker, operation: Operation): Promise<number[]> {
  const answers = await ask(channel, [command('MP')], 'once', operation);
  const [status] = repliesOfKind(answers.get('MP') ?? [], 'tracking');
  return status?.value.stations.flatMap(({ state }, index) => (state === 'T' ? [index + 1] : [])) ?? [];
}

/** A sentence for each way in which the tracker is worse off than `before`. Stations get a moment to find the discs. */
export async function describeWorsening(tracker: Tracker, before: Health, operation: Operation): Promise<string[]> {
  const { settings, timing } = tracker;
  const errorCodes = await readErrorCodes(tracker, operation);
  let lost = before.trackingStations.filter((station) => settings.stations[station]?.enabled !== false);
  for (let poll = 0; poll < POLLS_PER_WAIT && lost.length > 0; poll++) {
    operation.report('Checking that the stations still track');
    // Even the first look waits, since the status may still be that of the old constellation.
    await delay(timing.reacquireMs / POLLS_PER_WAIT, operation.signal);
    const tracking = await readTrackingStations(tracker, operation);
    lost = lost.filter((station) => !tracking.includes(station));
  }
  const newCodes = errorCodes.filter((code) => !before.errorCodes.includes(code));
  return [
    ...lost.map((station) => `Tracking got worse: station ${station} was tracking before the write, and is not now.`),
    ...newCodes.map((code) => `The tracker has a new error, ${printable(code, 8)}. ${describeSystemError(code)}`),
  ];
}
