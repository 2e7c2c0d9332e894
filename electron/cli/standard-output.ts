import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { setImmediate as letErrorsArrive } from 'node:timers/promises';
import { isReaderGone, storageError } from '#electron/engine/storage/file-errors';
import type { SextantError } from '#shared/common/errors';

/**
 * Starts to watch standard output. The function that it returns waits until all is written, and gives the failure, if
 * any. A closed pipe, as after `| head`, is none.
 */
export function watchStandardOutput(): () => Promise<SextantError | undefined> {
  const stdout: Writable = process.stdout;
  let failure: SextantError | undefined;
  stdout.on('error', (error) => {
    if (!isReaderGone(error)) failure ??= storageError('write', 'standard output', error);
  });
  if (!(stdout instanceof Socket)) stdout._write = writeWhole;
  return async () => {
    if (stdout.writableLength > 0) await new Promise((resolve) => stdout.write('', resolve));
    await letErrorsArrive();
    return failure;
  };
}

/** Node's own stream for a file drops, without a word, the rest of a write that the disk took only part of. */
function writeWhole(chunk: Buffer, _encoding: BufferEncoding, done: (error?: Error) => void): void {
  try {
    writeFileSync(process.stdout.fd, chunk);
  } catch (error) {
    done(error as Error);
    return;
  }
  done();
}
