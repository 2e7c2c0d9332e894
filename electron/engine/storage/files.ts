import { createReadStream } from 'node:fs';
import { open, stat, writeFile } from 'node:fs/promises';
import { FILE_PART_BYTES, type FilePart } from '#shared/api/files';
import { badInput, SextantError } from '#shared/common/errors';
import { refuseIfLarger } from '#shared/common/text';
import { writeAtomically } from './atomic-write';
import { destinationOf, type Destination } from './destination';
import { reasonFor, storageError } from './file-errors';

export function refuseIfUnwritable(path: string, { kind }: Destination): void {
  if (kind === 'folder' || kind === 'disk') throw new SextantError('storage', `Cannot write ${path}: it is a ${kind}.`);
}

/** For standard output and standard error, whose failures are reported by whoever watches the stream. */
export function writeToStream(stream: NodeJS.WriteStream, content: string | Uint8Array): Promise<void> {
  return new Promise((resolve) => {
    // A copy, since the caller may use its buffer again.
    stream.write(Buffer.from(content), () => {
      resolve();
    });
  });
}

/** A file is either all new or untouched, even if the power fails. A pipe or a device is written into. */
export async function writeFileSafely(path: string, content: string | Uint8Array): Promise<void> {
  try {
    const destination = await destinationOf(path);
    refuseIfUnwritable(path, destination);
    if (destination.kind === 'file') await writeAtomically(destination.path, Buffer.from(content));
    else if (destination.kind === 'own-stream') await writeToStream(destination.stream, content);
    else await writeFile(path, content);
  } catch (error) {
    throw storageError('write', path, error);
  }
}

/** Stops at the limit even when the path is a pipe or a device, which has no size. */
export async function readUserFile(path: string, limitBytes: number): Promise<Uint8Array> {
  try {
    refuseIfLarger((await stat(path)).size, limitBytes, path);
    const chunks: Buffer[] = [];
    for await (const chunk of createReadStream(path, { end: limitBytes })) chunks.push(chunk as Buffer);
    const bytes = Buffer.concat(chunks);
    refuseIfLarger(bytes.length, limitBytes, path);
    return bytes;
  } catch (error) {
    throw error instanceof SextantError ? error : badInput(`Cannot read ${path}: ${reasonFor(error)}.`);
  }
}

export async function readFilePart(path: string, offset: number): Promise<FilePart> {
  try {
    const file = await open(path);
    try {
      const { buffer, bytesRead } = await file.read(new Uint8Array(FILE_PART_BYTES), 0, FILE_PART_BYTES, offset);
      return { bytes: buffer.slice(0, bytesRead), sizeBytes: (await file.stat()).size };
    } finally {
      await file.close();
    }
  } catch (error) {
    throw storageError('read', path, error);
  }
}
