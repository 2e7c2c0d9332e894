import type { Emitter } from '#shared/common/emitter';
import type { SextantError } from '#shared/common/errors';
import type { Sendable } from '#shared/protocol/commands';
import type { DataRecord } from '#shared/protocol/data-record';
import { Framer, type StreamLayout } from '#shared/protocol/framer';
import type { Reply } from '#shared/protocol/replies';
import type { ProgramCommand } from '#shared/relay/program-command';
import { PacketReader } from '#shared/protocol/udp-packet';

interface TrafficEvents {
  received: Uint8Array;
  sent: readonly Sendable[];
  /** Whether what passes from now on is another program's. */
  lent: boolean;
  /** Bytes from that program, and the commands that they completed. */
  relayed: { bytes: Uint8Array; commands: readonly ProgramCommand[] };
  /** What the commands that are sent from now on end in. */
  lineEnd: string;
  record: { record: DataRecord; bytes: Uint8Array };
  packetsMissing: number;
  reply: Reply;
  skipped: Uint8Array;
  /** Comes before the first bytes that are read with it. */
  layout: StreamLayout;
  lost: SextantError;
}

/** The traffic of the current connection, whatever its source, for all that listen to it. */
export type LinkTraffic = Emitter<TrafficEvents>;

export function framerOn(traffic: LinkTraffic, onReply?: (reply: Reply) => void): Framer {
  return new Framer({
    onRecord: (record, bytes, start, end) => traffic.emit('record', { record, bytes: bytes.subarray(start, end) }),
    onSkipped: (bytes) => traffic.emit('skipped', bytes),
    onReply(reply) {
      traffic.emit('reply', reply);
      onReply?.(reply);
    },
  });
}

export function packetReaderOn(traffic: LinkTraffic): PacketReader {
  return new PacketReader({
    onRecord: (record, bytes) => traffic.emit('record', { record, bytes }),
    onSkipped: (bytes) => traffic.emit('skipped', bytes),
    onGap: (count) => traffic.emit('packetsMissing', count),
  });
}
