import * as z from 'zod';
import type { FileFormat } from '#shared/common/versioned';
import { settingsToScript } from '#shared/config/script-writer';
import type { Settings } from '#shared/config/settings';
import type { DataFolder } from '../storage/data-folder';
import type { Tracker } from '../tracker/tracker';

/** A send that began and was not seen to end. `before` and `wanted` are scripts. */
export interface PendingWrite {
  time: string;
  title: string;
  backupId: string;
  before: string;
  wanted: string;
  processId: number;
}

const PENDING_FILE: FileFormat<PendingWrite> = {
  name: 'sextant-pending-write',
  description: 'a record of a send under way',
  version: 1,
  schema: z.object({
    time: z.string(),
    title: z.string(),
    backupId: z.string(),
    before: z.string(),
    wanted: z.string(),
    processId: z.number().int().positive(),
  }),
};

/** Each send is on disk from before its first byte until its outcome is known, so that one cut short can be explained. */
export class PendingWrites {
  constructor(private readonly folder: DataFolder) {}

  begin(
    { identity, settings }: Tracker,
    { title, backupId, wanted }: { title: string; backupId: string; wanted: Settings },
  ): Promise<void> {
    return this.folder.write(fileOf(identity.key), PENDING_FILE, {
      time: new Date().toISOString(),
      title,
      backupId,
      before: settingsToScript(settings),
      wanted: settingsToScript(wanted),
      processId: process.pid,
    });
  }

  end({ identity }: Tracker): Promise<void> {
    return this.folder.remove(fileOf(identity.key));
  }

  read(trackerKey: string): Promise<PendingWrite | undefined> {
    return this.folder.read(fileOf(trackerKey), PENDING_FILE);
  }
}

function fileOf(trackerKey: string): string {
  return `pending/${trackerKey}.json`;
}

/** A process number is used again in time, so an old record is not believed to be a running send. */
const LONGEST_SEND_MS = 15 * 60_000;

/** Whether another Sextant may be making this send right now. Its edits must not be discarded under it. */
export function mayBeUnderWay({ processId, time }: PendingWrite): boolean {
  if (processId === process.pid || Date.now() - Date.parse(time) > LONGEST_SEND_MS) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(processId, 0);
  } catch {
    return false;
  }
}
