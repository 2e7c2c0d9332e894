import { writeFileSafely } from '#electron/engine/storage/files';
import { isSameFile } from '#electron/engine/storage/same-file';
import { badInput } from '#shared/common/errors';
import type { GlobalOptions } from './output';

/** Call before any work. Refuses an output that is one of the command's inputs. */
export async function checkOutput(
  path: string | undefined,
  inputs: readonly (string | undefined)[],
  { yes }: GlobalOptions,
): Promise<void> {
  if (!path) return;
  for (const input of inputs)
    if (input && (await isSameFile(path, input)))
      throw badInput(
        `${path} is the input ${input}, so nothing was written${yes ? ', even with --yes' : ''}.`,
        'Name another file.',
      );
}

export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  await writeFileSafely(path, content);
}
