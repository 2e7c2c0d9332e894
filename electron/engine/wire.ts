import type { Emitter } from '#shared/common/emitter';
import type { SextantError } from '#shared/common/errors';
import type { Sendable } from '#shared/protocol/commands';
import type { DataRecord } from '#shared/protocol/data-record';
import { Framer, type StreamLayout } from '#shared/protocol/framer';
import type { Reply } from '#shared/protocol/replies';
import { PacketReader } from '#shared/protocol/udp-packet';

interface WireEvents {
  received: Uint8Array;
  sent: readonly Sendable[];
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
export type Wire = Emitter<WireEvents>;

export function framerOn(wire: Wire, onReply?: (reply: Reply) => void): Framer {
  return new Framer({
    onRecord: (record, bytes, start, end) => wire.emit('record', { record, bytes: bytes.subarray(start, end) }),
    onSkipped: (bytes) => wire.emit('skipped', bytes),
    onReply(reply) {
      wire.emit('reply', reply);
      onReply?.(reply);
    },
  });
}

export function packetReaderOn(wire: Wire): PacketReader {
  return new PacketReader({
    onRecord: (record, bytes) => wire.emit('record', { record, bytes }),
    onSkipped: (bytes) => wire.emit('skipped', bytes),
    onGap: (count) => wire.emit('packetsMissing', count),
  });
}
