import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, type TestContext } from 'vitest';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sextant-test-'));
  // Unlike rmSync, each retry lists the folder afresh.
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function copyOfFixture(name) {
  const folder = scratchFolder();
  cpSync(join('test/fixtures/formats', name), folder, { recursive: true });
  return folder;
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Skips the test, saying why, where a tool is missing. Under CI that is a failure instead. */
export function needs<T>(context: TestContext, tool: T | undefined, what: string): T {
  if (tool) return tool;
  if (process.env.CI) throw new Error(`CI must provide ${what}.`);
  console.warn(`Skipped "${context.task.name}": it needs ${what}.`);
  return context.skip(`needs ${what}`);
}

/** Real files from real sites, which belong to other people and are not in the repository. */
export function sample(context: TestContext, name: string) {
  const folder = process.env.SEXTANT_SAMPLES;
  return folder ? join(folder, name) : context.skip('SEXTANT_SAMPLES is not set');
}
