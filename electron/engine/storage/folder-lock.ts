import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRunning } from '#electron/links/processes';

/** A lock covers one small write. A claim that stands this long is taken to be of a process that hung or crashed. */
const ABANDONED_AFTER_MS = 10_000;
const LONGEST_PAUSE_MS = 200;
const HOST = encodeURIComponent(hostname());

/**
 * Takes a lock between processes, and resolves with the way to release it. Each puts a claim in the folder, and holds
 * the lock if it then finds no other. No two claims share a name, so clearing an abandoned one cannot hit a live one.
 */
export async function lockFolder(folder: string, abandonedAfterMs = ABANDONED_AFTER_MS): Promise<() => Promise<void>> {
  const firstSeenMs = new Map<string, number>();
  const withdraw = (claim: string): Promise<void> => rm(join(folder, claim), { force: true, recursive: true });
  function isAbandoned(claim: string): boolean {
    const [pid, host] = claim.split('@');
    const sinceMs = firstSeenMs.get(claim) ?? performance.now();
    firstSeenMs.set(claim, sinceMs);
    return (host === HOST && !isRunning(Number(pid))) || performance.now() - sinceMs > abandonedAfterMs;
  }

  await mkdir(folder, { recursive: true });
  for (let attempt = 1; ; attempt++) {
    const ours = `${process.pid}@${HOST}@${randomUUID()}`;
    await writeFile(join(folder, ours), '');
    const others = (await readdir(folder)).filter((claim) => claim !== ours);
    if (others.length === 0) return () => withdraw(ours);
    await withdraw(ours);
    await Promise.all(others.filter(isAbandoned).map(withdraw));
    // At random, so that two that met do not meet again.
    await sleep(Math.random() * Math.min(10 * attempt, LONGEST_PAUSE_MS));
  }
}
