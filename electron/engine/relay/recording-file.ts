import { once } from 'node:events';
import { createReadStream, createWriteStream, type WriteStream } from 'node:fs';
import { mkdir, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { finished } from 'node:stream/promises';
import type { RecordingPreview } from '#shared/api/relay';
import { entryLine, headerLine, readEntry, readHeader } from '#shared/relay/recording';
import type { RecordingHeader, RelayChunk, RelayEvent } from '#shared/relay/recording';
import { reasonFor, storageError } from '../storage/file-errors';
import { Disclosure } from './disclosure';

const MAX_BACKLOG_BYTES = 32_000_000;

export interface RecordingListener {
  onDrain(): void;
  onFailed(reason: string): void;
}

/** Appends to a recording as things happen. If the disk fails, what is there stays, and reads as cut short. */
export class RecordingFile {
  #stream: WriteStream | undefined;

  constructor(
    readonly path: string,
    private readonly listener: RecordingListener,
  ) {}

  get backlogBytes(): number {
    return this.#stream?.writable ? this.#stream.writableLength : 0;
  }

  async open(header: RecordingHeader): Promise<void> {
    try {
      await mkdir(dirname(this.path), { recursive: true });
      const stream = createWriteStream(this.path);
      await once(stream, 'open');
      stream.on('error', (error) => this.listener.onFailed(reasonFor(error)));
      stream.on('drain', () => this.listener.onDrain());
      stream.write(headerLine(header));
      this.#stream = stream;
    } catch (error) {
      throw storageError('write', this.path, error);
    }
  }

  append(entry: RelayChunk | RelayEvent): void {
    if (this.backlogBytes > MAX_BACKLOG_BYTES) this.#stream?.destroy(new Error('the disk does not keep up'));
    if (this.#stream?.writable) this.#stream.write(entryLine(entry));
  }

  /** Resolves once all that was appended can be read from the file. */
  async flush(): Promise<void> {
    const stream = this.#stream;
    if (stream?.writable) await new Promise((resolve) => stream.write('', resolve));
    // A failure has been reported to the listener.
    else if (stream) await finished(stream).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.#stream?.end();
    await this.flush();
  }
}

/** Reads a line at a time, so a recording of any size can be previewed. */
export async function previewRecording(path: string): Promise<RecordingPreview> {
  const name = basename(path);
  try {
    const { size: sizeBytes } = await stat(path);
    let disclosure: Disclosure | undefined;
    let lineNumber = 0;
    let readBytes = 0;
    let lastMs = 0;
    for await (const line of createInterface({ input: createReadStream(path, { end: sizeBytes }) })) {
      lineNumber++;
      readBytes += Buffer.byteLength(line) + 1;
      // The last line may still be being written.
      if (readBytes > sizeBytes) continue;
      if (!disclosure) {
        disclosure = new Disclosure(readHeader(line, name));
        continue;
      }
      const entry = readEntry(line, lineNumber, name);
      if ('bytes' in entry) disclosure.add(entry);
      lastMs = entry.atMs;
    }
    return { name, sizeBytes, durationS: lastMs / 1000, reveals: disclosure?.topics ?? [] };
  } catch (error) {
    throw storageError('read', path, error);
  }
}
