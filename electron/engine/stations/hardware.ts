import type { StationHardware } from '#shared/api/stations';
import { SextantError } from '#shared/common/errors';
import { countOf } from '#shared/common/text';
import { enabledStations } from '#shared/config/settings';
import { stationCommand, type Command } from '#shared/protocol/commands';
import { repliesOfKind, type Reply } from '#shared/protocol/replies';
import type { Operation } from '../runtime/operation-control';
import { ask } from '../tracker/ask';
import { observeOnlyError } from '../tracker/not-sent';
import type { Tracker } from '../tracker/tracker';

export async function readHardware(tracker: Tracker, operation: Operation): Promise<StationHardware[]> {
  const stations = enabledStations(tracker.settings);
  const queries = stations.flatMap((station) => [stationCommand('MCI', station), stationCommand('MAuxInfo', station)]);
  const replies = await repliesTo(tracker, queries, operation);
  return stations.map((station) => {
    const own = replies.filter((reply) => reply.station === station);
    const sensor = repliesOfKind(own, 'inertial-sensor')[0]?.value;
    const aux = repliesOfKind(own, 'aux-info')[0]?.value;
    const inertialSensor = sensor !== undefined && sensor < 0 ? null : sensor;
    return { station, inertialSensor, auxInputs: aux?.inputs, auxOutputs: aux?.outputs };
  });
}

/** Only to a station that says it has the outputs, since nothing reads them back. */
export async function setAuxOutput(
  tracker: Tracker,
  station: number,
  bytes: readonly number[],
  operation: Operation,
): Promise<void> {
  if (tracker.target.observeOnly) throw observeOnlyError('Auxiliary output');
  const answers = await repliesTo(tracker, [stationCommand('MAuxInfo', station)], operation);
  const outputs = repliesOfKind(answers, 'aux-info')[0]?.value.outputs;
  if (outputs === undefined)
    throw new SextantError('unsupported', `The tracker does not say whether station ${station} has auxiliary outputs.`);
  if (outputs < bytes.length)
    throw new SextantError('unsupported', `Station ${station} has ${countOf(outputs, 'auxiliary output')}.`);

  const { signal } = operation;
  const replies = await tracker.channel.exchange([stationCommand('MAuxWrite', station, ...bytes)], { signal });
  if (repliesOfKind(replies, 'command-error').length > 0)
    throw new SextantError('not-written', `The tracker refused the auxiliary output for station ${station}.`);
}

async function repliesTo({ channel }: Tracker, queries: readonly Command[], operation: Operation): Promise<Reply[]> {
  const known = queries.filter((query) => channel.knows(query));
  const answers = await ask(channel, known, 'confirmed', operation);
  return [...answers.values()].flat();
}
