import { McapWriter } from '@mcap/core';
import { quaternionFromEuler } from '#shared/common/rotation';
import { orientationOf, type DataRecord } from '#shared/protocol/data-record';
import type { Batches, Pieces } from './pieces';

const TRACKER_FRAME = 'is900';

/** The tracker's Z points down and Foxglove's up. Half a turn about X takes one to the other. */
const UPRIGHT = {
  parent_frame_id: 'world',
  child_frame_id: TRACKER_FRAME,
  translation: { x: 0, y: 0, z: 0 },
  rotation: { x: 1, y: 0, z: 0, w: 0 },
};

const objectOf = (properties: object): object => ({ type: 'object', properties });
const numbers = (type: string, ...names: string[]): object =>
  objectOf(Object.fromEntries(names.map((name) => [name, { type }])));

const TEXT = { type: 'string' };
const TIME = { ...numbers('integer', 'sec', 'nsec'), title: 'time' };
const VECTOR = numbers('number', 'x', 'y', 'z');
const QUATERNION = numbers('number', 'x', 'y', 'z', 'w');
const POSE_IN_FRAME = objectOf({
  timestamp: TIME,
  frame_id: TEXT,
  pose: objectOf({ position: VECTOR, orientation: QUATERNION }),
});
const FRAME_TRANSFORM = objectOf({
  timestamp: TIME,
  parent_frame_id: TEXT,
  child_frame_id: TEXT,
  translation: VECTOR,
  rotation: QUATERNION,
});

export async function* foxglove(batches: Batches, stations: readonly number[], startNs: bigint): Pieces {
  const written: Uint8Array[] = [];
  let sizeBytes = 0n;
  const write = (bytes: Uint8Array): Promise<void> => {
    written.push(new Uint8Array(bytes));
    sizeBytes += BigInt(bytes.length);
    return Promise.resolve();
  };
  const writer = new McapWriter({ writable: { write, position: () => sizeBytes } });
  await writer.start({ profile: '', library: 'sextant' });

  const poseSchema = await addSchema(writer, 'foxglove.PoseInFrame', POSE_IN_FRAME);
  const poseChannels = new Map<number, number>();
  for (const station of stations)
    poseChannels.set(station, await addChannel(writer, `/station${station}/pose`, poseSchema));
  const transformSchema = await addSchema(writer, 'foxglove.FrameTransform', FRAME_TRANSFORM);
  const transformChannel = await addChannel(writer, '/tf', transformSchema);

  let hasTransform = false;
  for await (const batch of batches) {
    for (const { timeS, record } of batch) {
      const pose = poseOf(record);
      if (!pose) continue;
      const timeNs = startNs + BigInt(Math.round(timeS * 1e9));
      // Foxglove draws a pose only if the transform is stamped at or before it.
      if (!hasTransform) await addMessage(writer, transformChannel, timeNs, UPRIGHT);
      hasTransform = true;
      await addMessage(writer, poseChannels.get(record.station) ?? 0, timeNs, { frame_id: TRACKER_FRAME, pose });
    }
    yield* written.splice(0);
  }
  await writer.end();
  yield* written;
}

function poseOf(record: DataRecord): object | undefined {
  const { position } = record;
  const euler = orientationOf(record);
  if (!position || !euler) return undefined;
  const [w, x, y, z] = quaternionFromEuler(euler);
  return { position: { x: position[0], y: position[1], z: position[2] }, orientation: { x, y, z, w } };
}

function addSchema(writer: McapWriter, name: string, schema: object): Promise<number> {
  return writer.registerSchema({ name, encoding: 'jsonschema', data: Buffer.from(JSON.stringify(schema)) });
}

function addChannel(writer: McapWriter, topic: string, schemaId: number): Promise<number> {
  return writer.registerChannel({ topic, schemaId, messageEncoding: 'json', metadata: new Map() });
}

function addMessage(writer: McapWriter, channelId: number, timeNs: bigint, fields: object): Promise<void> {
  const timestamp = { sec: Number(timeNs / 1_000_000_000n), nsec: Number(timeNs % 1_000_000_000n) };
  const data = Buffer.from(JSON.stringify({ timestamp, ...fields }));
  return writer.addMessage({ channelId, sequence: 0, logTime: timeNs, publishTime: timeNs, data });
}
