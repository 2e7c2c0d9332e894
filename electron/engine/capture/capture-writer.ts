import { crc32 } from '@foxglove/crc';
import { McapChunkBuilder, McapRecordBuilder } from '@mcap/core';
import type { Segment } from '#shared/capture/entries';
import { version } from '../../../package.json';
import { CAPTURE_PROFILE, CAPTURE_VERSION, CHANNELS } from './mcap-layout';

/** The part of a file that the writer needs. */
export interface CaptureSink {
  appendFile(bytes: Uint8Array): Promise<void>;
  datasync(): Promise<void>;
  close(): Promise<void>;
}

const json = (value: unknown): Uint8Array => Buffer.from(JSON.stringify(value));

/**
 * Writes a capture as one MCAP chunk a segment, each on the disk before the next. The library's own writer cannot be
 * made to close a chunk on time, so this uses its record builders.
 */
export class CaptureWriter {
  sizeBytes = 0;
  readonly #records = new McapRecordBuilder();
  readonly #chunk = new McapChunkBuilder({ useMessageIndex: true });
  /** Kept in their written form, which is a fraction of the size of objects. */
  readonly #chunkIndexes = new McapRecordBuilder();
  readonly #messageCounts = new Map<number, bigint>();
  readonly #startNs: bigint;
  #metadataPlace = { offset: 0n, length: 0n };
  #chunkCount = 0;
  #endNs: bigint;

  constructor(
    private readonly sink: CaptureSink,
    startMs: number,
  ) {
    this.#startNs = this.#endNs = BigInt(Math.round(startMs)) * 1_000_000n;
  }

  begin(): Promise<void> {
    this.#records.writeMagic();
    this.#records.writeHeader({ profile: CAPTURE_PROFILE, library: `sextant ${version}` });
    const offset = BigInt(this.#records.length);
    const length = this.#records.writeMetadata({
      name: CAPTURE_PROFILE,
      metadata: new Map([
        ['version', String(CAPTURE_VERSION)],
        ['start_ns', String(this.#startNs)],
      ]),
    });
    this.#metadataPlace = { offset, length };
    this.#writeChannels();
    return this.#flush();
  }

  append({ startS, summary, entries }: Segment): Promise<void> {
    const chunk = this.#chunk;
    chunk.reset();
    this.#addMessage(CHANNELS.summary.id, startS, json(summary));
    for (const { timeS, bytes, note } of entries)
      this.#addMessage(bytes ? CHANNELS.bytes.id : CHANNELS.note.id, timeS, bytes ?? json(note));

    const { messageStartTime, messageEndTime, buffer } = chunk;
    const size = BigInt(buffer.length);
    const extent = { messageStartTime, messageEndTime, compression: '', uncompressedSize: size };
    const chunkStartOffset = BigInt(this.sizeBytes);
    const chunkLength = this.#records.writeChunk({ ...extent, uncompressedCrc: crc32(buffer), records: buffer });
    const messageIndexOffsets = new Map<number, bigint>();
    let messageIndexLength = 0n;
    for (const index of chunk.indices) {
      messageIndexOffsets.set(index.channelId, chunkStartOffset + chunkLength + messageIndexLength);
      messageIndexLength += this.#records.writeMessageIndex(index);
    }
    this.#chunkIndexes.writeChunkIndex({
      ...extent,
      compressedSize: size,
      chunkStartOffset,
      chunkLength,
      messageIndexOffsets,
      messageIndexLength,
    });
    this.#chunkCount++;
    this.#endNs = messageEndTime;
    return this.#flush();
  }

  /** Adds the index that other programs use. Sextant's own reader does not need it. */
  async finish(): Promise<void> {
    const records = this.#records;
    records.writeDataEnd({ dataSectionCrc: 0 });
    const summaryStart = BigInt(this.sizeBytes + records.length);
    this.#writeChannels();
    records.writeMetadataIndex({ name: CAPTURE_PROFILE, ...this.#metadataPlace });
    records.writeStatistics({
      messageCount: [...this.#messageCounts.values()].reduce((a, b) => a + b, 0n),
      channelMessageCounts: this.#messageCounts,
      schemaCount: 0,
      channelCount: Object.keys(CHANNELS).length,
      attachmentCount: 0,
      metadataCount: 1,
      chunkCount: this.#chunkCount,
      messageStartTime: this.#startNs,
      messageEndTime: this.#endNs,
    });
    await this.#flush();
    await this.#flush(this.#chunkIndexes);
    records.writeFooter({ summaryStart, summaryOffsetStart: 0n, summaryCrc: 0 });
    records.writeMagic();
    await this.#flush();
  }

  #writeChannels(): void {
    for (const channel of Object.values(CHANNELS))
      this.#records.writeChannel({ ...channel, schemaId: 0, metadata: new Map() });
  }

  #addMessage(channelId: number, timeS: number, data: Uint8Array): void {
    const logTime = this.#startNs + BigInt(Math.round(timeS * 1e9));
    this.#chunk.addMessage({ channelId, sequence: 0, logTime, publishTime: logTime, data });
    this.#messageCounts.set(channelId, (this.#messageCounts.get(channelId) ?? 0n) + 1n);
  }

  async #flush(builder = this.#records): Promise<void> {
    await this.sink.appendFile(builder.buffer);
    await this.sink.datasync();
    this.sizeBytes += builder.length;
    builder.reset();
  }
}
