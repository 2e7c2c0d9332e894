import { open } from 'node:fs/promises';
import { destinationOf } from '../storage/destination';
import { refuseIfUnwritable, writeToStream } from '../storage/files';
import type { CaptureSink } from './capture-writer';

const nothingToDo = (): Promise<void> => Promise.resolve();

/** A pipe or a device has no disk to wait for, and fails if it is asked to. */
export async function openCaptureSink(path: string): Promise<CaptureSink> {
  const destination = await destinationOf(path);
  refuseIfUnwritable(path, destination);
  if (destination.kind === 'own-stream')
    return {
      appendFile: (bytes) => writeToStream(destination.stream, bytes),
      datasync: nothingToDo,
      close: nothingToDo,
    };
  const file = await open(path, 'w');
  if (destination.kind === 'file') return file;
  return { appendFile: (bytes) => file.appendFile(bytes), datasync: nothingToDo, close: () => file.close() };
}
