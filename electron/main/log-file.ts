import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

const LIMIT_BYTES = 1_000_000;
const LONGEST_ENTRY = 4000;

export type Topic = 'app' | 'link' | 'write' | 'recording' | 'problem' | 'page' | 'exception';

/** A full file takes the place of the one before it, so there are never more than two. */
export class LogFile {
  constructor(readonly path: string) {}

  /** Synchronous, so that the last entry before a crash is on disk. */
  add(topic: Topic, text: string): void {
    // Indented, so that text from a tracker or the page cannot pass for an entry of its own.
    const body = text.slice(0, LONGEST_ENTRY).replace(/[\r\n]+/g, '\n    ');
    const entry = `${new Date().toISOString()} ${topic}: ${body}\n`;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      const sizeBytes = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
      if (sizeBytes + Buffer.byteLength(entry) > LIMIT_BYTES) renameSync(this.path, `${this.path}.1`);
      appendFileSync(this.path, entry);
    } catch {
      // A full disk must not stop the work that was being logged.
    }
  }
}
