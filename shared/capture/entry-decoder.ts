import { Framer, type FrameSink } from '../protocol/framer';
import { PacketReader } from '../protocol/udp-packet';
import type { Entry } from './entries';

/** Puts a capture's entries through the same decoders that read the link. */
export class EntryDecoder {
  #framer: Framer;
  #packets: PacketReader | undefined;

  constructor(private readonly sink: FrameSink) {
    this.#framer = new Framer(sink);
  }

  take({ bytes, note }: Entry): void {
    if (bytes) (this.#packets ?? this.#framer).push(bytes);
    else if (note.type === 'layout') this.#framer.layout = note;
    else if (note.type === 'settings')
      this.#packets = note.isBroadcast ? (this.#packets ?? this.#newPacketReader()) : undefined;
    else if (note.type === 'gap') {
      // Half a record from before the gap must not be completed by bytes from after it.
      this.#framer = Object.assign(new Framer(this.sink), { layout: this.#framer.layout });
      this.#packets &&= this.#newPacketReader();
    }
  }

  #newPacketReader(): PacketReader {
    return new PacketReader({ onRecord: (record, bytes) => this.sink.onRecord(record, bytes, 0, bytes.length) });
  }
}

/** The notes that decoding depends on, as they stand after `notes`. */
export function decodingState<E extends Entry>(notes: readonly E[]): E[] {
  return ['settings', 'layout'].flatMap((type) => notes.filter(({ note }) => note?.type === type).slice(-1));
}
